#include "base/text_stream.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "base/text.h"

namespace glint {
namespace {

using namespace std::string_view_literals;

/// Each piece stays in the cache on its way through the decoder and the parser.
constexpr std::size_t kPieceSize = 64 << 10;

/// Enough to hold an XML declaration.
constexpr std::size_t kSniffedSize = 256;

/// The most bytes beyond ASCII that are kept together, from one piece to the next.
constexpr std::size_t kLongestRun = 1024;

/// Names that iconv lacks, or takes to have a yen sign where Windows has the backslash of its paths.
constexpr auto kAliases = std::to_array<std::pair<const char*, std::string_view>>(
    {{"CP932", "shift_jis shift-jis sjis x-sjis ms_kanji"},
     {"CP949", "ks_c_5601-1987 euc-kr"},
     {"GB18030", "gb2312 gbk x-gbk"}});

/// Differs from Latin-1 and ISO-8859-9 only in six Icelandic letters and in control codes.
constexpr const char* kUsualCodePage = "WINDOWS-1254";

/// No-break spaces of three widths, and a byte-order mark where files were joined.
constexpr std::array kOddSpaces{"\xC2\xA0"sv, "\xE2\x80\x87"sv, "\xE2\x80\xAF"sv, "\xEF\xBB\xBF"sv};

struct Mark {
  std::string_view bytes;
  const char* encoding;
};

constexpr std::array<Mark, 5> kMarks{{{"\xEF\xBB\xBF"sv, nullptr},
                                      {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                      {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                      {"\xFF\xFE"sv, "UTF-16LE"},
                                      {"\xFE\xFF"sv, "UTF-16BE"}}};

Mark find_mark(std::string_view start) {
  for (const Mark& mark : kMarks) {
    if (start.starts_with(mark.bytes)) return mark;
  }
  // Every format starts with an ASCII character, of which all bytes but one are zero in the wide encodings.
  if (start.size() >= 4 && start[1] == 0 && start[2] == 0 && (start[0] == 0) != (start[3] == 0)) {
    return {{}, start[0] == 0 ? "UTF-32BE" : "UTF-32LE"};
  }
  if (start.size() >= 2 && (start[0] == 0) != (start[1] == 0)) {
    return {{}, start[0] == 0 ? "UTF-16BE" : "UTF-16LE"};
  }
  return {{}, nullptr};
}

std::string declared_code_page(std::string_view start) {
  start = trim(start);
  const std::size_t key = start.find("encoding");
  if (!start.starts_with("<?") || key > start.find('>') || key == std::string_view::npos) {
    return kUsualCodePage;
  }
  start.remove_prefix(std::min(start.find_first_of("\"'", key), start.size() - 1) + 1);
  std::string name = lower_case(start.substr(0, start.find_first_of("\"'")));
  for (const auto& [known, aliases] : kAliases) {
    if (is_listed(name, aliases)) return known;
  }
  // These would have been seen in the first bytes, or have no use for the bytes that reach a code page.
  const bool is_misstated =
      name.empty() || name.starts_with("us") || (name.starts_with("utf") && name != "utf-7");
  return is_misstated ? kUsualCodePage : name;
}

bool is_beyond_ascii(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }

/// The bytes in the longest character, or 0 unless all of the text is UTF-8.
std::size_t longest_utf8_character(std::string_view text) {
  std::size_t longest = 0;
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    if (length == 0) return 0;
    longest = std::max(longest, length);
    text.remove_prefix(length);
  }
  return longest;
}

/// Leaves out a run of bytes beyond ASCII at the end, which the next piece may continue.
std::string_view settled_part(std::string_view bytes) {
  const std::size_t run = std::find_if_not(bytes.rbegin(), bytes.rend(), is_beyond_ascii) - bytes.rbegin();
  if (run <= kLongestRun) return bytes.substr(0, bytes.size() - run);
  std::size_t end = bytes.size() - 1;
  while (end + 4 > bytes.size() && is_continuation(bytes[end])) --end;
  return bytes.substr(0, end);
}

/// True for ASCII whose only CRs stand before an LF. Written so that the compiler vectorises it.
bool needs_no_change(std::string_view bytes) {
  auto odd = static_cast<unsigned char>(bytes.back() == '\r' ? 0x80 : bytes.back());
  for (std::size_t i = 0; i + 1 < bytes.size(); ++i) {
    const unsigned char is_cr = bytes[i] == '\r' ? 0x80 : 0;
    const unsigned char before_other = bytes[i + 1] != '\n' ? 0x80 : 0;
    odd |= static_cast<unsigned char>(bytes[i]) | (is_cr & before_other);
  }
  return odd < 0x80;
}

}  // namespace

TextStream::TextStream(ByteSource& source) : source_(source), raw_(kPieceSize) {
  while (!at_end_ && undecoded_.size() < kSniffedSize) fill();
  detect_encoding();
}

void TextStream::fill() {
  const std::size_t kept = undecoded_.size();
  if (kept != 0) std::memmove(raw_.data(), undecoded_.data(), kept);
  const std::size_t count = source_.read(std::span(raw_).subspan(kept));
  at_end_ = count == 0;
  undecoded_ = {raw_.data(), kept + count};
}

void TextStream::detect_encoding() {
  const Mark mark = find_mark(undecoded_);
  undecoded_.remove_prefix(mark.bytes.size());
  if (mark.encoding != nullptr) wide_ = std::make_unique<Charset>(mark.encoding);
  code_page_name_ = declared_code_page(undecoded_.substr(0, kSniffedSize));
  declaration_is_pending_ = !wide_ && mark.bytes.empty() && code_page_name_ != kUsualCodePage;
  if (declaration_is_pending_ && code_page_name_ == "utf-7") wide_ = std::make_unique<Charset>("UTF-7");
}

void TextStream::settle_declared_encoding() {
  const std::string_view bytes = at_end_ ? undecoded_ : settled_part(undecoded_);
  const auto leaves_ascii = [](char byte) { return is_beyond_ascii(byte) || byte == '\x1B'; };
  if (std::none_of(bytes.begin(), bytes.end(), leaves_ascii)) return;
  declaration_is_pending_ = false;
  // Editors save as UTF-8 and leave the declaration. Other encodings seldom form its longer characters by
  // chance.
  if (longest_utf8_character(bytes) >= 3) return;
  code_page_ = std::make_unique<Charset>(code_page_name_, kUsualCodePage);
  if (code_page_->extends_ascii_with_sequences()) wide_ = std::move(code_page_);
}

std::string_view TextStream::next() {
  if (std::exchange(has_peeked_, false)) return peeked_;
  for (;;) {
    const std::string_view text = decode();
    if (!text.empty() || at_end_) return text;
    fill();
  }
}

std::string_view TextStream::decode() {
  if (declaration_is_pending_ && !wide_) settle_declared_encoding();
  if (wide_) {
    widened_.clear();
    wide_->convert(undecoded_, widened_);
    return normalise(widened_);
  }
  const std::string_view bytes = at_end_ ? undecoded_ : settled_part(undecoded_);
  undecoded_.remove_prefix(bytes.size());
  return normalise(bytes);
}

/// A run is judged whole, since two letters of a code page may happen to form one of UTF-8.
void TextStream::append_beyond_ascii(std::string_view run) {
  std::string converted;
  if (longest_utf8_character(run) == 0) {
    if (!code_page_) code_page_ = std::make_unique<Charset>(code_page_name_, kUsualCodePage);
    code_page_->convert_all(run, converted);
    run = converted;
  }
  while (!run.empty()) {
    const std::string_view character = run.substr(0, std::max<std::size_t>(utf8_length(run), 1));
    text_ += std::count(kOddSpaces.begin(), kOddSpaces.end(), character) != 0 ? " " : character;
    run.remove_prefix(character.size());
  }
}

std::string_view TextStream::normalise(std::string_view bytes) {
  if (bytes.empty() || (!after_cr_ && needs_no_change(bytes))) return bytes;
  text_.clear();
  while (!bytes.empty()) {
    const char first = bytes.front();
    const std::string_view run(bytes.begin(), std::find_if_not(bytes.begin(), bytes.end(), is_beyond_ascii));
    if (!run.empty()) {
      append_beyond_ascii(run);
    } else if (first != '\n' || !after_cr_) {
      text_ += first == '\r' ? '\n' : first;
    }
    after_cr_ = first == '\r';
    bytes.remove_prefix(std::max<std::size_t>(run.size(), 1));
  }
  return text_;
}

char TextStream::first_character() {
  char first = 0;
  for (std::string_view text = next(); !text.empty(); text = next()) {
    peeked_ += text;
    if (trim(text).empty()) continue;
    first = trim(text).front();
    break;
  }
  has_peeked_ = !peeked_.empty();
  return first;
}

BulkArray<char> TextStream::read_all(std::size_t expected_size, std::size_t spare) {
  BulkArray<char> all;
  all.reserve(expected_size + spare);
  for (std::string_view text = next(); !text.empty(); text = next()) {
    all.resize(all.size() + text.size());
    text.copy(&all[all.size() - text.size()], text.size());
  }
  all.reserve(all.size() + spare);
  return all;
}

BulkArray<char> decode_text(std::string_view bytes) {
  MemorySource source(bytes);
  return TextStream(source).read_all(bytes.size());
}

}  // namespace glint
