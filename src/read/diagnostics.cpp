#include "read/diagnostics.h"

#include <algorithm>

#include "base/text.h"
#include "read/excerpt.h"

namespace glint {
namespace {

constexpr int kMostWarnings = 20;
constexpr int kMostIncludesShown = 8;

/// Sums in bytes, a block at a time, which the compiler turns into a few vector instructions.
template <typename Predicate>
std::uint32_t count_bytes(std::string_view text, const Predicate& counts) {
  constexpr std::size_t kBlock = 240;
  std::uint32_t total = 0;
  for (std::size_t start = 0; start < text.size(); start += kBlock) {
    std::uint8_t in_block = 0;
    for (const char c : text.substr(start, kBlock)) in_block += counts(c) ? 1 : 0;
    total += in_block;
  }
  return total;
}

}  // namespace

Location advance(Location start, std::string_view text) {
  if (const std::uint32_t lines = count_bytes(text, [](char c) { return c == '\n'; }); lines > 0) {
    start.line += lines;
    start.column = 1;
    text.remove_prefix(text.rfind('\n') + 1);
  }
  start.column += count_bytes(text, [](char c) { return !is_continuation(c); });
  return start;
}

std::uint32_t Diagnostics::add_file(SourceFile file) {
  files_.push_back(std::move(file));
  return static_cast<std::uint32_t>(files_.size() - 1);
}

std::vector<std::string> Diagnostics::paths() const {
  std::vector<std::string> paths(files_.size());
  std::transform(files_.begin(), files_.end(), paths.begin(),
                 [](const SourceFile& file) { return file.path; });
  return paths;
}

void Diagnostics::note(Location where, std::string_view text) { add_line(where, "note: ", text); }

bool Diagnostics::takes_warnings() const { return warnings_ <= kMostWarnings; }

void Diagnostics::warn(Location where, std::string_view text) {
  if (!takes_warnings()) return;
  add_line(where, "warning: ", warnings_++ < kMostWarnings ? text : "further warnings are not shown");
}

void Diagnostics::warn_of_omission(Location where, std::string_view feature) {
  const std::string text = fmt::format("Glint has no {}", feature);
  if (unsupported_.empty()) unsupported_ = placed(where, "", text);
  const std::string warning = text + ", and draws the scene without";
  if (text_.find(warning) == std::string::npos) warn_past_limit(where, warning);
}

void Diagnostics::record(const InputError& error) {
  ++errors_;
  if (error.is_unsupported && unsupported_.empty()) unsupported_ = placed(error.location, "", error.what());
  add_line(error.location, "", error.what());
  const SourceFile* file = &files_[error.location.file];
  text_ += excerpt(*file, error.location);
  for (const auto& [where, text] : error.notes) note(where, text);
  for (int shown = 0; file->included_from && shown < kMostIncludesShown; ++shown) {
    note(*file->included_from, "included from here");
    file = &files_[file->included_from->file];
  }
  if (errors_ == most_errors_ && errors_ > 1) {
    note(error.location, fmt::format("stopping after {} errors", errors_));
  }
}

std::string Diagnostics::placed(Location where, std::string_view kind, std::string_view text) const {
  return printable(
      fmt::format("{}:{}:{}: {}{}", files_[where.file].path, where.line, where.column, kind, text));
}

void Diagnostics::add_line(Location where, std::string_view kind, std::string_view text) {
  text_ += placed(where, kind, text);
  text_ += '\n';
}

}  // namespace glint
