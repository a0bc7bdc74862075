#include "cli/progress.h"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cmath>
#include <utility>

#include "image/output_file.h"
#include "program/process.h"

namespace glint {
namespace {

constexpr double kFirstDraw = 0.5;
constexpr double kBetweenDraws = 0.1;
constexpr int kBarWidth = 20;

/// The cursor rests at the start of the bar. If the terminal is narrowed and wraps the bar, erasing from
/// there down still takes all of it.
constexpr std::string_view kErase = "\r\x1b[J";

/// Writing in the last column would wrap the line.
std::size_t usable_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col - 1
                                                                         : std::string::npos;
}

}  // namespace

ProgressBar::ProgressBar() : on_terminal_(isatty(STDERR_FILENO) != 0), next_draw_(kFirstDraw) {}

void ProgressBar::update(double share) {
  const double now = watch_.seconds();
  if (!on_terminal_ || now < next_draw_ || share <= 0) return;
  next_draw_ = now + kBetweenDraws;
  drawn_ = true;
  print_error(fmt::format("{}{}\r", kErase, progress_line(share, now, usable_columns())));
}

void ProgressBar::interrupt(std::string_view lines) {
  if (lines.empty()) return;
  clear();
  print_error(lines);
}

void ProgressBar::tell(std::string_view subject, std::string_view text) {
  if (isatty(STDERR_FILENO) != 0) interrupt(message_line(subject, text));
}

void ProgressBar::tell_written(const std::string& path) {
  if (!descriptor_named(path)) tell(path, "written");
}

void ProgressBar::clear() {
  if (std::exchange(drawn_, false)) print_error(kErase);
}

std::string progress_line(double share, double elapsed_seconds, std::size_t columns) {
  const std::string filled(static_cast<std::size_t>(share * kBarWidth), '#');
  const long left = std::lround(std::ceil(elapsed_seconds * (1 - share) / share));
  const std::string figures =
      fmt::format("{:3}%  {}:{:02} left", static_cast<int>(share * 100), left / 60, left % 60);
  const std::string line = fmt::format("[{:.<{}}] {}", filled, kBarWidth, figures);
  return line.size() <= columns ? line : figures.substr(0, columns);
}

}  // namespace glint
