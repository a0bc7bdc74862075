#include "cli/progress.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cmath>
#include <utility>

#include "cli/process.h"

namespace glint {
namespace {

constexpr double kFirstDraw = 0.5;
constexpr double kBetweenDraws = 0.1;
constexpr int kBarWidth = 20;

}  // namespace

ProgressBar::ProgressBar() : on_terminal_(isatty(STDERR_FILENO) != 0), next_draw_(kFirstDraw) {}

void ProgressBar::update(double share) {
  const double now = watch_.seconds();
  if (!on_terminal_ || now < next_draw_ || share <= 0) return;
  next_draw_ = now + kBetweenDraws;
  drawn_ = true;
  print_error(fmt::format("\r{}\x1b[K", progress_line(share, now)));
}

void ProgressBar::interrupt(std::string_view lines) {
  if (lines.empty()) return;
  clear();
  print_error(lines);
}

void ProgressBar::clear() {
  if (std::exchange(drawn_, false)) print_error("\r\x1b[K");
}

std::string progress_line(double share, double elapsed_seconds) {
  const std::string filled(static_cast<std::size_t>(share * kBarWidth), '#');
  const long left = std::lround(std::ceil(elapsed_seconds * (1 - share) / share));
  return fmt::format("[{:.<{}}] {:3}%  {}:{:02} left", filled, kBarWidth, static_cast<int>(share * 100),
                     left / 60, left % 60);
}

}  // namespace glint
