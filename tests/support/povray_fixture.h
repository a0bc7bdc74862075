/// @file
/// A folder with a scene, s.pov, for tests of raytracer-povray.
#pragma once

#include "image/texture_file.h"
#include "tests/support/command_fixture.h"

namespace glint::test {

using Rgba = std::array<int, 4>;

class PovrayCommand : public Command {
 protected:
  /// Its colours are linear.
  static constexpr const char* kStart = "#version 3.7; global_settings { assumed_gamma 1 }\n";

  PovrayCommand() {
    box.write("s.pov", std::string(kStart) + "background { rgb <0.2, 0.5, 0.7> }");
    box.write("defaults.ini", "+W5 +H3 -V");
  }

  /// Neither this machine's own POV-Ray nor its settings play a part.
  static std::string call(const std::string& arguments) {
    return "POVINI=defaults.ini GLINT_NO_HANDOVER=1 raytracer-povray " + arguments;
  }

  /// The files that a call adds.
  [[nodiscard]] std::string written_by(const std::string& arguments) const {
    const std::vector<std::string> before = box.files();
    ok(call(arguments));
    std::string names;
    for (const std::string& name : box.files()) {
      if (std::ranges::find(before, name) != before.end()) continue;
      names += (names.empty() ? "" : " ") + name;
      std::filesystem::remove(box.path(name));
    }
    return names;
  }

  [[nodiscard]] static Rgba rgba_at(const std::string& bytes, int x, int y) {
    const Bitmap bitmap = decode_texture(bytes).bitmap;
    const std::size_t index = static_cast<std::size_t>(y) * bitmap.width + x;
    const Color color = bitmap[index];
    return {static_cast<int>(color.x), static_cast<int>(color.y), static_cast<int>(color.z),
            bitmap.opacity(index)};
  }

  /// The middle pixel of a scene.
  [[nodiscard]] Rgba middle(const std::string& scene, const std::string& arguments = "") const {
    box.write("t.pov", scene);
    return rgba_at(ok(call("t.pov +O- " + arguments)), 2, 1);
  }
};

}  // namespace glint::test
