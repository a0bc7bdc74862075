/// @file
/// Short ways to change, read and render scenes.
#pragma once

#include <gmock/gmock.h>

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "image/picture.h"
#include "read/options.h"
#include "render/options.h"
#include "scene/scene.h"
#include "tests/support/sample_scenes.h"

namespace glint::test {

using ::testing::HasSubstr;
using Rgb = std::array<int, 3>;

/// `text` with its first `from` replaced. Throws if there is none.
std::string with(const std::string& text, std::string_view from, std::string_view to);
std::string with_all(const std::string& text, std::string_view from, std::string_view to);
std::string repeated(std::string_view text, int times);

/// Throws, with the messages, if the scene has errors. `path` anchors the files that it names.
Scene parse(std::string_view text, const ReadOptions& options = {}, const std::string& path = "scene");

/// The messages about a scene that must be accepted, or that must be refused.
std::string warnings_of(std::string_view text, const ReadOptions& options = {},
                        const std::string& path = "scene");
std::string errors_of(std::string_view text, const std::string& path = "scene", int most_errors = 1);

/// A change that spoils a good scene, and the start of the message that it must earn, from the line on.
struct Fault {
  std::string from, to, message;
};
void expect_refusals(const std::string& good_scene, const std::vector<Fault>& faults);

Picture render(const Scene& scene, const RenderOptions& options = {}, const Framing& framing = {});
FloatPicture render_floats(const Scene& scene, const RenderOptions& options = {},
                           const Framing& framing = {});
Rgb pixel(const Picture& picture, int x, int y);

/// The colour along the camera's axis. Fails the test unless every instruction set gives it.
Rgb center_color(const Scene& scene, RenderOptions options = {});

/// Those that this machine runs.
std::vector<Isa> all_isas();

}  // namespace glint::test
