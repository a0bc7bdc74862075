#include "read/metu/unrendered.h"

#include <algorithm>

#include "base/number.h"
#include "base/text.h"

namespace glint::metu {
namespace {

bool always(std::string_view /*text*/) { return true; }
bool is_filled(std::string_view text) { return !text.empty(); }
bool is_on(std::string_view text) {
  return !text.empty() && text != "0" && !equal_ignoring_case(text, "false");
}
bool is_other_renderer(std::string_view text) {
  return !text.empty() && !equal_ignoring_case(text, "RayTracing") &&
         !equal_ignoring_case(text, "DirectLighting");
}
bool is_not_zero(std::string_view text) {
  const std::vector<std::string_view> words = split_words(text);
  return std::any_of(words.begin(), words.end(),
                     [](std::string_view word) { return parse_number(word) != 0.0; });
}

struct Unrendered {
  std::string_view name;  ///< Of an element or an attribute.
  bool (*is_used)(std::string_view text);
  std::string_view feature;
};

constexpr auto kUnrendered = std::to_array<Unrendered>({
    {"Renderer", is_other_renderer, "path tracing"},
    {"Tonemap", always, "tone mapping"},
    {"BRDF", is_filled, "BRDFs"},
    {"LightMesh", always, "glowing objects"},
    {"LightSphere", always, "glowing objects"},
    {"SphericalDirectionalLight", always, "environment lights"},
    {"EnvironmentLight", always, "environment lights"},
});

constexpr auto kLeftOut = std::to_array<Unrendered>({
    {"Integrator", is_other_renderer, "path tracing, so it has no indirect light"},
    {"GammaCorrection", is_on, "gamma correction, so it is darker than it should be"},
    {"ClampSamples", is_not_zero, "a ceiling on each sample, so bright edges may differ"},
    {"SampleMaxVal", is_not_zero, "a ceiling on each sample, so bright edges may differ"},
    {"Radiance", is_not_zero, "the light of glowing objects, so they neither shine nor light anything"},
});

/// By a name's length, a bit for each initial that the tables have. It turns most names away at once.
constexpr auto kInitials = [] {
  std::array<std::uint64_t, 32> initials{};
  const auto add = [&](const auto& table) {
    for (const Unrendered& entry : table) initials.at(entry.name.size()) |= 1ULL << (entry.name[0] % 64);
  };
  add(kUnrendered);
  add(kLeftOut);
  return initials;
}();

bool may_be_listed(std::string_view name) {
  return name.size() < kInitials.size() && (kInitials[name.size()] >> (name[0] % 64) & 1) != 0;
}

}  // namespace

void UnrenderedFeatures::check(std::string_view name, std::string_view text, Location where) {
  if (!may_be_listed(name)) return;
  const auto is_used = [&](const Unrendered& entry) {
    return entry.name == name && entry.is_used(trim(text));
  };
  if (const auto* const found = std::find_if(kUnrendered.begin(), kUnrendered.end(), is_used);
      found != kUnrendered.end()) {
    fail(where, "{} is not supported: Glint does not render {}", name, found->feature);
  }
  const auto* const found = std::find_if(kLeftOut.begin(), kLeftOut.end(), is_used);
  if (found != kLeftOut.end() && warned_of_.insert(found->name).second) {
    diagnostics_.warn_past_limit(
        where, fmt::format("{} is not supported: the picture is drawn without {}", name, found->feature));
  }
}

void UnrenderedFeatures::check(const Element& entry) {
  check(entry.name, entry.text, entry.location);
  for (const Attribute& attribute : entry.attributes)
    check(attribute.name, attribute.value, attribute.location);
  if (entry.name.ends_with("Light")) return;  // Its Radiance is not that of a shape.
  for (const Element& child : entry.children) check(child);
}

}  // namespace glint::metu
