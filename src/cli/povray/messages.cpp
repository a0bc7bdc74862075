#include "cli/povray/messages.h"

#include <fmt/format.h>
#include <unistd.h>

#include "base/input_file.h"
#include "base/source_file.h"
#include "base/text.h"
#include "image/output_file.h"
#include "program/process.h"

namespace glint::povray {
namespace {

/// Some callers decode what they capture as ASCII.
void print_lines(std::string_view lines) {
  if (isatty(STDERR_FILENO) != 0) return print_error(lines);
  std::string ascii;
  for (const unsigned char c : lines)
    ascii += c < 0x80 ? std::string(1, static_cast<char>(c)) : fmt::format("\\x{:02X}", c);
  print_error(ascii);
}

}  // namespace

void Messages::keep(Stream stream, std::string_view text) {
  for (const Stream each : {stream, kAllStreams}) {
    if (!logging_.files[each].empty()) logs_[each] += text;
  }
}

void Messages::say(Stream stream, std::string_view lines, bool is_urgent) {
  keep(stream, lines);
  if (lines.empty() || (!is_urgent && !logging_.to_console[stream])) return;
  if (std::exchange(percent_shown_, -1) >= 0) print_error("\n");
  print_lines(lines);
}

void Messages::say_debug(std::string_view text) {
  keep(kDebug, text);
  std::string lines;
  while (logging_.to_console[kDebug] && !text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    lines += printable(line) + '\n';
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  print_lines(lines);
}

void Messages::show_progress(double share, std::int64_t pixels) {
  if (!logging_.shows_progress || pixels == 0) return;
  const auto done = static_cast<std::int64_t>(share * static_cast<double>(pixels));
  if (const std::int64_t percent = 100 * done / pixels; std::exchange(percent_shown_, percent) != percent)
    print_error(fmt::format("Rendered {} of {} pixels ({}%)\r", done, pixels, percent));
}

void Messages::end_progress(std::int64_t pixels) {
  show_progress(1, pixels);
  if (std::exchange(percent_shown_, -1) >= 0) print_error("\n");
}

void Messages::write_files() const {
  for (std::size_t stream = 0; stream < logs_.size(); ++stream) {
    const std::string& path = logging_.files[stream];
    if (path.empty()) continue;
    OutputFile file(path);
    if (logging_.appends && path != OutputFile::kStandardOutput && regular_file_status(path)) {
      const BulkArray<char> old = InputFile(path).read_all();
      file.write({old.data(), old.size()});
    }
    if (stream != kDebug && !logs_[stream].empty()) file.write(kLogHeading);
    file.write(logs_[stream]);
    file.commit();
  }
}

}  // namespace glint::povray
