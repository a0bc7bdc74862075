#include "read/metu/binary_list.h"

#include <bit>
#include <cstring>

#include "base/input_file.h"
#include "base/number.h"
#include "base/text.h"
#include "scene/limits.h"

namespace glint::metu {
namespace {

static_assert(std::endian::native == std::endian::little);

BulkArray<char> read_whole(const ReadContext& context, const Word& name) {
  const std::optional<std::string> path = context.find_file(std::string(name.text), name.location);
  if (!path) fail(name.location, "cannot find the binary file {}", quote(name.text));
  context.diagnostics.add_file({.path = *path, .is_text = false});
  try {
    return InputFile(*path).read_all();
  } catch (const Failure& failure) {
    fail(name.location, "cannot read the binary file {}: {}", quote(*path), failure.what());
  }
}

template <typename Number>
void find_extremes(std::string_view bytes, const Word& name, ListSummary& summary) {
  summary.lowest = {limits::kNumber, name.location};
  summary.highest = {0, name.location};
  for (std::size_t at = 0; at < bytes.size(); at += sizeof(Number)) {
    Number number{};
    std::memcpy(&number, &bytes[at], sizeof number);
    const double size = std::abs(static_cast<double>(number));
    if (!(size <= limits::kNumber)) {
      fail(name.location, "number {} of {} is not finite and within the limit of {}", at / sizeof number + 1,
           quote(name.text), spelled(limits::kNumber));
    }
    summary.lowest.value = std::min(summary.lowest.value, size);
    summary.highest.value = std::max(summary.highest.value, size);
  }
}

}  // namespace

template <typename Item>
ListSummary read_binary_list(const ReadContext& context, const Word& name, BulkArray<Item>& target) {
  const BulkArray<char> bytes = read_whole(context, name);
  std::uint32_t count = 0;
  if (bytes.size() >= sizeof count) std::memcpy(&count, bytes.data(), sizeof count);
  if (bytes.size() != sizeof count + count * sizeof(Item)) {
    fail(name.location, "{} has {} bytes, but its count of {} calls for {}", quote(name.text), bytes.size(),
         count, sizeof count + count * sizeof(Item));
  }
  const std::string_view items(bytes.data() + sizeof count, bytes.size() - sizeof count);
  ListSummary summary{target.size(), count};
  find_extremes<std::conditional_t<std::is_same_v<Item, Triangle>, std::uint32_t, float>>(items, name,
                                                                                          summary);
  target.resize(summary.first + count);
  if (count > 0) std::memcpy(&target[summary.first], items.data(), items.size());
  return summary;
}

template ListSummary read_binary_list(const ReadContext&, const Word&, BulkArray<Vec3f>&);
template ListSummary read_binary_list(const ReadContext&, const Word&, BulkArray<Uv>&);
template ListSummary read_binary_list(const ReadContext&, const Word&, BulkArray<Triangle>&);

std::optional<Word> binary_file_of(const Element& list) {
  if (list.attribute_text("binaryFile").empty()) return std::nullopt;
  return list.attribute("binaryFile").word();
}

}  // namespace glint::metu
