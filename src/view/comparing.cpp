#include "view/comparing.h"

#include <filesystem>

#include "base/failure.h"
#include "base/text.h"
#include "image/compare_floats.h"

namespace glint::view {
namespace {

std::string stem_of(std::string_view path) { return lower_case(std::filesystem::path(path).stem().string()); }

/// Greater is better. A longer name within the picture's tells more than a shorter one.
std::tuple<std::size_t, bool, bool> likeness(const std::string& stem, const Picture& picture,
                                             const Camera& camera) {
  const std::string name = stem_of(camera.picture_name);
  return {stem.find(name) != std::string::npos ? name.size() : 0,
          picture.width == camera.width && picture.height == camera.height,
          std::int64_t{picture.width} * camera.height == std::int64_t{picture.height} * camera.width};
}

bool fits(const Frame& ours, const ComparedPicture& theirs) {
  return ours.picture.width == theirs.bytes.width && ours.picture.height == theirs.bytes.height;
}

template <typename ValueAt>
std::string texts_of(Region pixels, const ValueAt& value_at) {
  std::string texts;
  for (int y = pixels.y; y < pixels.y + pixels.height; ++y) {
    for (int x = pixels.x; x < pixels.x + pixels.width; ++x) {
      const auto value = value_at(x, y);
      texts += fmt::format(R"({}"{} {} {}")", texts.empty() ? "" : ", ", value[0], value[1], value[2]);
    }
  }
  return texts;
}

}  // namespace

std::optional<std::size_t> camera_of(std::string_view path, const ComparedPicture& picture,
                                     std::span<const Camera> cameras) {
  const std::string stem = stem_of(path);
  const auto score = [&](const Camera& camera) { return likeness(stem, picture.bytes, camera); };
  const auto best = std::ranges::max_element(cameras, {}, score);
  if (std::ranges::count(cameras, score(*best), score) > 1 && score(*best) <= score(cameras.front()))
    return std::nullopt;
  return best - cameras.begin();
}

Differences differences_of(const Frame& ours, const ComparedPicture& theirs, int tolerance) {
  if (!fits(ours, theirs) || ours.shows_heat || (theirs.floats && !ours.film.plan().holds_floats))
    throw Failure("no frame like that picture has been drawn yet");
  if (theirs.floats) {
    FloatComparison result = compare(ours.film.traced_floats(), *theirs.floats, tolerance);
    return {result.pixels, std::move(result.marks)};
  }
  const Levels levels(theirs.bytes, theirs.flaws.strays);
  return {compare(ours.picture, levels, tolerance), difference_picture(ours.picture, levels, tolerance)};
}

std::string values_json(const Frame& ours, const ComparedPicture* theirs, Region pixels) {
  const auto of_levels = [&](const Levels& levels) {
    return texts_of(pixels, [&](int x, int y) { return levels.at(x, y); });
  };
  const auto of_floats = [&](const FloatPicture& floats) {
    return texts_of(pixels, [&](int x, int y) { return floats.at(x, y); });
  };
  std::string their_texts;
  if (theirs != nullptr && fits(ours, *theirs))
    their_texts =
        theirs->floats ? of_floats(*theirs->floats) : of_levels({theirs->bytes, theirs->flaws.strays});
  return fmt::format(
      R"({{"levels": [{}], "floats": [{}], "theirs": [{}]}})", of_levels(ours.picture),
      ours.film.plan().holds_floats && !ours.shows_heat ? of_floats(ours.film.traced_floats()) : "",
      their_texts);
}

}  // namespace glint::view
