#include "render/early_stop.h"

#include <bit>
#include <cassert>
#include <cmath>
#include <numbers>

namespace glint {
namespace {

/// The value that a standard normal variable exceeds with that probability.
double normal_quantile(double probability) {
  double value = 0;
  for (int halvings = 0; halvings < 32; ++halvings) {
    const bool is_low = std::erfc(value / std::numbers::sqrt2) / 2 > probability;
    value += std::ldexp(is_low ? 4 : -4, -halvings);
  }
  return value;
}

/// The first rounds end where the sites on the lens are symmetric. Later ones grow, since each costs a batch
/// however few pixels are left.
int end_of_round(int taken) {
  for (const int end : {kFirstRound, 13, 19, 23, 27, 31, 37}) {
    if (end > taken) return end;
  }
  return taken + static_cast<int>(std::bit_floor(static_cast<unsigned>(taken))) / 4;
}

}  // namespace

bool SampleRound::settles(float sum, float squares) const {
  const float mean = sum / static_cast<float>(total);
  return std::max(squares / static_cast<float>(total) - mean * mean, 0.0F) < variance;
}

bool SampleRound::settles(const SampleSums& sums, const SampleSums& squares, int slot) const {
  const Color sum = sums.light[slot];
  const Color square = squares.light[slot];
  return settles(sum.x, square.x) && settles(sum.y, square.y) && settles(sum.z, square.z) &&
         settles(kWhiteLevel * sums.clearness[slot], kWhiteLevel * kWhiteLevel * squares.clearness[slot]);
}

double chi_square_quantile(int degrees, double probability) {
  assert(degrees > 0 && probability > 0 && probability < 1);
  // Its cube root is nearly normal (Wilson and Hilferty, 1931).
  const double variance = 2.0 / (9 * degrees);
  return degrees *
         std::pow(std::max(1 - variance + normal_quantile(probability) * std::sqrt(variance), 0.01), 3);
}

std::vector<SampleRound> sample_rounds(const View& view) {
  std::vector<SampleRound> rounds;
  if (!view.stops_early()) return rounds;
  const EarlyStop stop = view.integrator.early_stop.value_or(EarlyStop{});
  const double unit = stop.variance / chi_square_quantile(view.samples - 1, stop.confidence);
  for (int taken = 0; taken < view.samples; taken = rounds.back().total) {
    const int total = std::min(end_of_round(taken), view.samples);
    // The test is of the mean, whose variance is a sample's over their number.
    const double variance =
        total * unit * chi_square_quantile(total, stop.confidence) * kWhiteLevel * kWhiteLevel;
    rounds.push_back({taken, total, total < stop.fewest ? 0 : static_cast<float>(variance)});
  }
  return rounds;
}

}  // namespace glint
