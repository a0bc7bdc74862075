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
constexpr std::size_t kLongestCharacter = 4;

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
  // Every format starts with an ASCII character, half of which is zero in UTF-16.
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
  const std::string_view name = start.substr(0, start.find_first_of("\"'"));
  return name.empty() || to_lower(name[0]) == 'u' ? kUsualCodePage : std::string(name);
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
  if (wide_) {
    widened_.clear();
    wide_->convert(undecoded_, widened_);
    return normalise(widened_);
  }
  // The last character may be only partly here.
  std::size_t whole = undecoded_.size();
  if (!at_end_) {
    const std::size_t earliest = whole - std::min(whole, kLongestCharacter - 1);
    for (std::size_t i = earliest; i < undecoded_.size(); ++i) {
      if (static_cast<unsigned char>(undecoded_[i]) >= 0xC0 && utf8_length(undecoded_.substr(i)) == 0) {
        whole = i;
      }
    }
  }
  const std::string_view bytes = undecoded_.substr(0, whole);
  undecoded_.remove_prefix(whole);
  return normalise(bytes);
}

std::string_view TextStream::normalise(std::string_view bytes) {
  if (bytes.empty() || (!after_cr_ && needs_no_change(bytes))) return bytes;
  text_.clear();
  while (!bytes.empty()) {
    const char first = bytes.front();
    const std::size_t length = utf8_length(bytes);
    const std::size_t start = text_.size();
    if (length == 0) {
      if (!code_page_) code_page_ = std::make_unique<Charset>(code_page_name_, kUsualCodePage);
      code_page_->convert_byte(first, text_);
    } else if (length > 1) {
      text_ += bytes.substr(0, length);
    } else if (first != '\n' || !after_cr_) {
      text_ += first == '\r' ? '\n' : first;
    }
    if (length != 1 &&
        std::count(kOddSpaces.begin(), kOddSpaces.end(), std::string_view(text_).substr(start)) != 0) {
      text_.resize(start + 1);
      text_.back() = ' ';
    }
    after_cr_ = first == '\r';
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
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
