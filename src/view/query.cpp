#include "view/query.h"

#include "base/failure.h"
#include "scene/limits.h"

namespace glint::view {
namespace {

template <typename Convert>
auto parameter(const httplib::Request& request, const char* name, const Convert& convert) {
  const std::string text = request.get_param_value(name);
  return request.has_param(name) ? std::optional(std::invoke(convert, Argument{name, text})) : std::nullopt;
}

}  // namespace

std::optional<int> Query::whole(const char* name, int least, int most) const {
  return parameter(request_, name, [&](const Argument& argument) { return argument.whole(least, most); });
}

std::optional<double> Query::number(const char* name, double least, double most) const {
  return parameter(request_, name, [&](const Argument& argument) { return argument.number(least, most); });
}

const LoadedScene& Query::loaded() const {
  if (!snapshot.scene.content) throw Failure("there is no scene yet");
  return *snapshot.scene.content;
}

const ComparedPicture& Query::compared() const {
  if (!snapshot.compared.content) throw Failure("there is no picture to compare with");
  return *snapshot.compared.content;
}

int Query::window() const { return whole("window", 0, limits::kIndex).value_or(0); }

Choice Query::choice() const {
  return {
      static_cast<std::size_t>(whole("camera", 0, static_cast<int>(loaded().pivots.size()) - 1).value_or(0)),
      {parameter(request_, "from", &Argument::point), parameter(request_, "at", &Argument::point),
       parameter(request_, "fov", &Argument::angle)},
      density(),
      parameter(request_, "show",
                [](const Argument& argument) { return static_cast<Aov>(argument.choice(kAovNames)); })};
}

std::string Query::joined(std::initializer_list<const char*> names) const {
  std::string text;
  for (const char* const name : names) text += ' ' + request_.get_param_value(name);
  return text;
}

std::string Query::place() const {
  return fmt::format("{} {}{}", snapshot.scene.version, snapshot.compared.version,
                     joined({"camera", "from", "at", "fov", "density"}));
}

FrameRequest Query::frame() const {
  // The user's own picture has only the samples that the scene asks for, and so have floats that are saved.
  Viewpoint seen = viewpoint();
  const bool smooths_edges = !options_.compare && !options_.framing.samples && !seen.has_floats;
  const FrameOptions asked{number("shrink", 1, kLargestFrame).value_or(1),
                           whole("samples", 1, limits::kSamples), smooths_edges, has("heat"), has("gradual")};
  if (asked.shows_heat && seen.view.aov) throw UsageError("a heat map is one of light");
  return {snapshot.scene.content, std::move(seen), asked, place(),
          place() + joined({"show", "shrink", "samples", "heat", "gradual"})};
}

Region Query::pixels(int width, int height) const {
  constexpr int kLongestSide = 128;
  const int x = whole("x", 0, width - 1).value_or(0);
  const int y = whole("y", 0, height - 1).value_or(0);
  return {x, y, whole("width", 1, std::min(width - x, kLongestSide)).value_or(1),
          whole("height", 1, std::min(height - y, kLongestSide)).value_or(1)};
}

}  // namespace glint::view
