#include "read/metu/film.h"

#include "base/number.h"
#include "base/text.h"
#include "read/metu/fields.h"

namespace glint::metu {
namespace {

/// The first of the names that the camera has, or else the scene.
const Element* find_setting(const Element& camera, const Element& settings, std::string_view names) {
  for (const Element* owner : {&camera, &settings}) {
    for (const std::string_view name : split_words(names)) {
      if (const Element* const found = owner->find_filled(name)) return found;
    }
  }
  return nullptr;
}

bool asks_for_paths(const Element& field, Diagnostics& diagnostics) {
  const std::string name = lower_case(field.phrase().text);
  if (!is_listed(name, "pathtracing raytracing directlighting")) {
    diagnostics.warn_past_limit(
        field.location,
        fmt::format(
            "the renderer {} is unknown, so the picture has direct light only; 'PathTracing' gives the rest",
            quote(field.phrase().text)));
  }
  return name == "pathtracing";
}

void read_words(const Element& field, Diagnostics& diagnostics, PathRules& rules) {
  for (const Word& word : field.first_words(limits::kNesting)) {
    const std::string name = lower_case(word.text);
    if (name == "importancesampling") {
      rules.importance = true;
    } else if (name == "nexteventestimation") {
      rules.next_event = true;
    } else if (name == "russianroulette") {
      rules.roulette = true;
    } else if (name.starts_with("mis_")) {
      // The other heuristics differ only in their noise.
      rules.uses_mis = rules.next_event = true;
    } else if (name != "uniformsampling") {
      diagnostics.warn(
          word.location,
          fmt::format("the unknown word {} is ignored; the nearest known one is '{}'", quote(word.text),
                      nearest_name(word.text, {"ImportanceSampling", "NextEventEstimation", "RussianRoulette",
                                               "MIS_BALANCE"})));
    }
  }
}

PathRules read_path_rules(const Element& camera, const Element& settings, Diagnostics& diagnostics) {
  PathRules rules;
  if (const Element* const words = find_setting(camera, settings, "RendererParams IntegratorParams"))
    read_words(*words, diagnostics, rules);
  if (const Element* const depth = camera.find_filled("MinRecursionDepth"))
    rules.roulette_depth = read_depth(*depth);
  if (const Element* const field = find_nonzero(camera, "SplittingFactor")) {
    const std::int64_t factor = field->word().whole_number();
    if (factor < 1 || factor > limits::kSplitting)
      fail(field->location, "<SplittingFactor> must be from 1 to the limit of {}", limits::kSplitting);
    rules.splitting = static_cast<int>(factor);
  }
  return rules;
}

/// As ToneMap::gamma. Nothing where it is turned off.
std::optional<double> read_gamma(const Element* field) {
  if (field == nullptr) return std::nullopt;
  const std::string text = lower_case(field->phrase().text);
  if (is_listed(text, "srgb true")) return 0;
  if (is_listed(text, "false none off linear") || parse_number(text) == 0.0) return std::nullopt;
  return above_zero(*field);
}

NamedToneMap read_tone_map(const Element& element, std::optional<double> camera_gamma) {
  const std::string_view curve = child_choice(element, "TMO", {"Photographic", "Filmic", "ACES"});
  ToneMap map{.curve = curve == "ACES" ? ToneMap::kAces
                                       : (curve == "Filmic" ? ToneMap::kFilmic : ToneMap::kPhotographic)};
  if (const Element* const options = element.find_filled("TMOOptions")) {
    const auto [key, burn] = options->numbers<2>();
    if (key <= 0 || burn < 0 || burn > 100)
      fail(options->location, "<TMOOptions> are a key above zero, and a percentage to burn");
    map.key = key;
    map.burn = burn;
  }
  if (const Element* const saturation = element.find_filled("Saturation"))
    map.saturation = not_negative(*saturation);
  const Element* const gamma = element.find_filled("Gamma");
  map.gamma = gamma != nullptr ? read_gamma(gamma).value_or(1) : camera_gamma.value_or(kDisplayGamma);
  const Element* const extension = element.find_filled("Extension");
  return {map, extension != nullptr ? std::string(extension->phrase().text) : ".png"};
}

}  // namespace

int read_depth(const Element& field) {
  const Word word = field.word();
  const std::int64_t depth = word.whole_number();
  if (depth < 0) fail(word.location, "<{}> cannot be negative", field.name);
  if (depth > limits::kRayDepth)
    fail(word.location, "a depth of {} is past the limit of {}", depth, spelled(limits::kRayDepth));
  return static_cast<int>(depth);
}

void read_film(const Element& element, const Element& settings, Diagnostics& diagnostics, Camera& camera) {
  Integrator& integrator = camera.integrator;
  const Element* const renderer = find_setting(element, settings, "Renderer Integrator");
  if (renderer != nullptr && asks_for_paths(*renderer, diagnostics))
    integrator.paths = read_path_rules(element, settings, diagnostics);
  if (const Element* const depth = element.find_filled("MaxRecursionDepth"))
    integrator.max_depth = read_depth(*depth);
  const Element* const sample_clamp = find_setting(element, settings, "SampleMaxVal ClampSamples");
  if (sample_clamp != nullptr && sample_clamp->number() > 0)
    integrator.sample_clamp = static_cast<float>(sample_clamp->number());

  const std::optional<double> gamma = read_gamma(find_setting(element, settings, "GammaCorrection"));
  for (const Element& child : element.children) {
    if (child.name == "Tonemap") camera.tone_maps.push_back(read_tone_map(child, gamma));
  }
  if (gamma && camera.tone_maps.empty())
    camera.tone_maps.push_back({{.curve = ToneMap::kClamp, .gamma = *gamma}, ".png"});
}

}  // namespace glint::metu
