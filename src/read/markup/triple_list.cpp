#include "read/markup/triple_list.h"

#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <cstring>
#include <deque>
#include <mutex>
#include <span>
#include <utility>

#include "base/text.h"
#include "read/diagnostics.h"
#include "read/markup/number_chunk.h"

namespace glint {
namespace {

/// About a tenth of a millisecond of parsing: worth a task, and short to wait for at the end of the list.
constexpr std::size_t kChunkSize = 32 << 10;

/// With more chunks than this waiting for each thread, the reading thread parses the next one itself.
constexpr int kBacklogPerThread = 2;

/// Where `relative`, which counts from a chunk's start, lies in the file.
Location offset_by(Location start, Location relative) {
  if (relative.line == 1) return {start.file, start.line, start.column + relative.column - 1};
  return {start.file, start.line + relative.line - 1, relative.column};
}

/// Holds parsed numbers until the list ends, in blocks that grow large enough for huge pages.
template <typename Number>
class NumberStore {
 public:
  /// May be called from any thread.
  std::span<const Number> keep(const std::vector<Number>& numbers) {
    constexpr std::size_t kLargestBlock = 2 << 20;
    const std::lock_guard lock(mutex_);
    if (blocks_.empty() || blocks_.back().capacity() - blocks_.back().size() < numbers.size()) {
      const std::size_t grown = blocks_.empty() ? 0 : std::min(2 * blocks_.back().capacity(), kLargestBlock);
      blocks_.emplace_back().reserve(std::max(grown, numbers.size()));
    }
    BulkArray<Number>& block = blocks_.back();
    block.insert(block.end(), numbers.begin(), numbers.end());
    return std::span(block).last(numbers.size());
  }

  void clear() { blocks_.clear(); }

 private:
  std::mutex mutex_;
  std::vector<BulkArray<Number>> blocks_;
};

}  // namespace

template <typename Triple>
class TripleList<Triple>::State {
 public:
  State() = default;
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State() {
    tasks_.cancel();
    try {
      tasks_.wait();
    } catch (const std::bad_alloc&) {
      return;  // Another error is already ending the read.
    }
  }

  void begin_text(Location where) {
    parse_here(std::exchange(text_, {}));
    start_ = where;
  }

  void append(std::string_view piece) {
    text_ += piece;
    if (text_.size() < kChunkSize) return;
    const auto last_space = std::find_if(piece.rbegin(), piece.rend(), is_space);
    if (last_space == piece.rend()) return;
    const std::string_view unfinished(last_space.base(), piece.end());
    text_.resize(text_.size() - unfinished.size());
    parse_anywhere(std::move(text_));
    text_.clear();
    text_.reserve(kChunkSize + kChunkSize / 8);
    text_ += unfinished;
  }

  ListSummary finish(BulkArray<Triple>& target) {
    parse_here(std::exchange(text_, {}));
    tasks_.wait();
    const std::deque<Slot> slots = std::exchange(slots_, {});
    ListSummary summary = summarise(slots);
    summary.first = target.size();
    target.resize(summary.first + summary.count);
    auto* bytes = reinterpret_cast<char*>(target.data() + summary.first);
    for (const Slot& slot : slots) {
      if (!slot.values.empty()) std::memcpy(bytes, slot.values.data(), slot.values.size_bytes());
      bytes += slot.values.size_bytes();
    }
    store_.clear();
    return summary;
  }

 private:
  static constexpr bool kIsFaces = std::is_same_v<Triple, Triangle>;
  using Number = std::conditional_t<kIsFaces, std::uint32_t,
                                    std::conditional_t<std::is_same_v<Triple, Vec3d>, double, float>>;
  static constexpr std::size_t kNumbersEach = sizeof(Triple) / sizeof(Number);

  struct Slot {
    std::optional<Location> start;  ///< Unset where the chunk goes on from the one before.
    NumberChunk<Number> chunk;      ///< Its values have moved to the store.
    std::span<const Number> values;
  };

  Slot& new_slot() { return slots_.emplace_back(Slot{std::exchange(start_, std::nullopt), {}}); }

  void fill(Slot& slot, const std::string& text) {
    slot.chunk = parse_chunk<Number>(text);
    slot.values = store_.keep(std::exchange(slot.chunk.values, {}));
  }

  void parse_here(const std::string& text) {
    if (!text.empty()) fill(new_slot(), text);
  }

  void parse_anywhere(std::string text) {
    if (backlog_ >= kBacklogPerThread * (tbb::this_task_arena::max_concurrency() - 1)) {
      return parse_here(text);
    }
    ++backlog_;
    tasks_.run([this, slot = &new_slot(), text = std::move(text)] {
      fill(*slot, text);
      --backlog_;
    });
  }

  /// The end of the chunk's first line that stops inside a triple: where a number is most likely missing.
  static std::optional<Location> first_short_line(const NumberChunk<Number>& chunk,
                                                  std::size_t numbers_before) {
    const std::optional<Location>& one_over = chunk.line_ends[(4 - numbers_before % 3) % 3];
    const std::optional<Location>& two_over = chunk.line_ends[(5 - numbers_before % 3) % 3];
    return one_over && (!two_over || one_over->line < two_over->line) ? one_over : two_over;
  }

  static ListSummary summarise(const std::deque<Slot>& slots) {
    ListSummary summary;
    std::size_t numbers = 0;
    Location start;
    Location last_number;
    std::optional<Location> short_line;
    for (const auto& [own_start, chunk, values] : slots) {
      start = own_start.value_or(start);
      if (chunk.fault) throw InputError(offset_by(start, chunk.fault->location), chunk.fault->what);
      if (const auto end = first_short_line(chunk, numbers); end && !short_line) {
        short_line = offset_by(start, *end);
      }
      if (!values.empty()) {
        const auto placed = [&](const Landmark& mark) {
          return Landmark{mark.value, offset_by(start, mark.location)};
        };
        if (numbers == 0 || chunk.lowest.value < summary.lowest.value) summary.lowest = placed(chunk.lowest);
        if (numbers == 0 || chunk.highest.value > summary.highest.value) {
          summary.highest = placed(chunk.highest);
        }
        last_number = offset_by(start, chunk.last_number);
        numbers += values.size();
      }
      start = offset_by(start, chunk.end);
    }
    if (kNumbersEach == 2 && numbers % 2 != 0)
      fail(last_number, "texture coordinates come in pairs, but the list has {} numbers", numbers);
    if (numbers % kNumbersEach != 0) {
      fail(short_line.value_or(last_number), "{}, but the list's {} numbers leave {} over",
           kIsFaces ? "a face needs three indices" : "a vertex needs three coordinates", numbers,
           numbers % 3);
    }
    summary.count = numbers / kNumbersEach;
    return summary;
  }

  std::string text_;               ///< Not yet in a chunk.
  std::optional<Location> start_;  ///< Of text_, unless it goes on from the last chunk.
  std::deque<Slot> slots_;         ///< A deque keeps each slot in place while a task fills it.
  NumberStore<Number> store_;
  std::atomic<int> backlog_ = 0;
  tbb::task_group tasks_;
};

template <typename Triple>
TripleList<Triple>::TripleList() : state_(std::make_unique<State>()) {}

template <typename Triple>
TripleList<Triple>::~TripleList() = default;

template <typename Triple>
void TripleList<Triple>::begin_text(Location where) {
  state_->begin_text(where);
}

template <typename Triple>
void TripleList<Triple>::append(std::string_view piece) {
  state_->append(piece);
}

template <typename Triple>
ListSummary TripleList<Triple>::finish(BulkArray<Triple>& target) {
  return state_->finish(target);
}

template class TripleList<Vec3f>;
template class TripleList<Vec3d>;
template class TripleList<Triangle>;
template class TripleList<Uv>;

}  // namespace glint
