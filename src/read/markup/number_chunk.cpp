#include "read/markup/number_chunk.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <concepts>
#include <limits>

#include "base/text.h"
#include "read/diagnostics.h"
#include "read/markup/element.h"
#include "scene/limits.h"

namespace glint {
namespace {

/// Each scan() reads the plain form of a number and returns its end, or `start` if it cannot.
template <std::floating_point Real>
const char* scan(const char* start, const char* end, Real& value) {
  const char* const stop = fast_float::from_chars(start, end, value).ptr;
  return std::abs(value) <= static_cast<Real>(limits::kNumber) ? stop : start;
}

const char* scan(const char* start, const char* /*end*/, std::uint32_t& value) {
  constexpr std::ptrdiff_t kMostDigits = 9;
  const char* stop = start;
  for (value = 0; is_digit(*stop); ++stop) value = 10 * value + (*stop - '0');
  return stop - start <= kMostDigits ? stop : start;
}

/// Each convert() reads any other form, or throws InputError.
template <std::floating_point Real>
void convert(const Word& word, Real& value) {
  value = static_cast<Real>(word.number());
  // Rounding once, as scan() does, gives "+0.1" the very value of "0.1".
  if (word.text.starts_with('+')) scan(word.text.begin() + 1, word.text.end(), value);
}

void convert(const Word& word, std::uint32_t& value) {
  const std::int64_t whole = word.whole_number();
  if (whole < 0 || whole > limits::kIndex) fail({}, "vertex {} does not exist", word.text);
  value = static_cast<std::uint32_t>(whole);
}

template <std::floating_point Real>
Real rank(Real coordinate) {
  return std::abs(coordinate);
}
std::uint32_t rank(std::uint32_t index) { return index; }

template <typename Number>
class ChunkParser {
 public:
  explicit ChunkParser(const std::string& text) : begin_(text.c_str()), end_(begin_ + text.size()) {}

  NumberChunk<Number> parse() {
    NumberChunk<Number> chunk;
    chunk.values.reserve((end_ - begin_) / 4);
    try {
      for (const char* next = skip_space(begin_, 0); next != end_;
           next = skip_space(next, chunk.values.size())) {
        chunk.values.push_back(read_number(next));
      }
    } catch (const InputError& error) {
      chunk.fault = {error.what(), locate(word_)};
    }
    chunk.lowest = {static_cast<double>(lowest_), locate(lowest_at_)};
    chunk.highest = {static_cast<double>(highest_), locate(highest_at_ != nullptr ? highest_at_ : word_)};
    chunk.last_number = locate(word_);
    chunk.end = advance(chunk.last_number, {word_, end_});
    for (std::size_t i = 0; i < 3; ++i) {
      if (line_ends_[i] != nullptr) chunk.line_ends[i] = locate(line_ends_[i]);
    }
    return chunk;
  }

 private:
  [[nodiscard]] Location locate(const char* place) const { return advance({}, {begin_, place}); }

  const char* skip_space(const char* next, std::size_t numbers_so_far) {
    for (; is_space(*next); ++next) {
      if (*next != '\n') continue;
      const char*& first = line_ends_[numbers_so_far % 3];
      if (first == nullptr) first = next;
    }
    return next;
  }

  Number read_number(const char*& next) {
    word_ = next;
    Number value{};
    next = scan(word_, end_, value);
    if (!is_space(*next) && next != end_) {
      next = std::find_if(word_, end_, is_space);
      convert({{word_, next}, {}}, value);
    }
    lowest_at_ = rank(value) < lowest_ ? word_ : lowest_at_;
    highest_at_ = rank(value) > highest_ ? word_ : highest_at_;
    lowest_ = std::min(lowest_, rank(value));
    highest_ = std::max(highest_, rank(value));
    return value;
  }

  const char* begin_;
  const char* end_;  ///< At the string's terminating zero, which stops every scan.
  const char* word_ = begin_;
  Number lowest_ = std::numeric_limits<Number>::max();
  Number highest_ = 0;
  const char* lowest_at_ = begin_;
  const char* highest_at_ = nullptr;
  std::array<const char*, 3> line_ends_{};
};

}  // namespace

template <typename Number>
NumberChunk<Number> parse_chunk(const std::string& text) {
  return ChunkParser<Number>(text).parse();
}

template NumberChunk<float> parse_chunk(const std::string& text);
template NumberChunk<double> parse_chunk(const std::string& text);
template NumberChunk<std::uint32_t> parse_chunk(const std::string& text);

}  // namespace glint
