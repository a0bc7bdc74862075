#include "scene/shading/noise_tables.h"

#include <bit>
#include <numeric>
#include <random>

namespace glint {
namespace {

/// A linear congruential generator that gives 15 bits.
struct Congruence {
  std::uint32_t state;

  int operator()() {
    state = state * 1'812'433'253U + 12'345U;
    return static_cast<int>(state >> 16U & 0x7FFFU);
  }
};

/// CRC-16/ARC of three copies of a number, with its most significant byte first.
std::uint32_t checksum_of(double value) {
  std::uint32_t sum = 0;
  for (unsigned byte = 0; byte < 3 * sizeof value; ++byte) {
    sum ^= std::bit_cast<std::uint64_t>(value) >> (56 - 8 * (byte % 8)) & 0xFFU;
    for (int bit = 0; bit < 8; ++bit) sum = sum >> 1U ^ ((sum & 1U) != 0 ? 0xA001U : 0);
  }
  return sum;
}

void fill_lattice(NoiseTables& tables) {
  std::iota(tables.shuffle.begin(), tables.shuffle.end(), 0);
  Congruence random{0};
  for (int i = NoiseTables::kPeriod - 1; i >= 0; --i)
    std::swap(tables.shuffle[i], tables.shuffle[random() % NoiseTables::kPeriod]);
  for (std::size_t i = 0; i < tables.coefficients.size(); ++i)
    tables.coefficients[i] = static_cast<float>(checksum_of(static_cast<double>(i) * 0.12345) / 32'767.5 - 1);
  std::mt19937 twister;  // NOLINT(cert-msc32-c,cert-msc51-cpp): the default seed is part of the recipe.
  for (float& fraction : tables.fractions) fraction = static_cast<float>(twister()) * 0x1p-32F;
}

void fill_perlin(NoiseTables& tables) {
  constexpr int kPeriod = NoiseTables::kPerlinPeriod;
  Congruence random{1};
  const auto coordinate = [&] { return static_cast<double>(random() % (2 * kPeriod)) / kPeriod - 1; };
  for (Vec3f& gradient : tables.gradients) {
    Vec3d point{};
    while (dot(point, point) > 1 || dot(point, point) < 1e-5)
      point = {coordinate(), coordinate(), coordinate()};
    gradient = narrow(unit(point));
  }
  std::iota(tables.permutation.begin(), tables.permutation.end(), 0);
  // The first swap is with a zero from past the end.
  tables.permutation[random() % kPeriod] = 0;
  for (int i = kPeriod - 2; i > 0; i -= 2)
    std::swap(tables.permutation[i], tables.permutation[random() % kPeriod]);
}

}  // namespace

const NoiseTables& noise_tables() {
  static const NoiseTables tables = [] {
    NoiseTables made{};
    fill_lattice(made);
    fill_perlin(made);
    return made;
  }();
  return tables;
}

std::vector<WaveSource> wave_sources(int count) {
  Congruence random{static_cast<std::uint32_t>(-560'851'967)};
  std::vector<WaveSource> sources;
  for (int i = 0; i < count; ++i) {
    // The direction of the vector noise at a point of its lattice.
    const float* const at = noise_tables().coefficients_at(i, 0, 0);
    sources.push_back({unit(Vec3f{at[0], at[4], at[8]}), static_cast<float>(random()) / 32'767 + 0.01F});
  }
  return sources;
}

}  // namespace glint
