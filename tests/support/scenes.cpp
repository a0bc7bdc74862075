#include "tests/support/scenes.h"

#include "base/text_stream.h"
#include "read/read_scene.h"
#include "render/renderer.h"
#include "scene/validate.h"

namespace glint::test {

namespace {

std::optional<Scene> read_text(std::string_view text, const ReadOptions& options, const std::string& path,
                               Diagnostics& diagnostics) {
  MemorySource source(text);
  std::optional<Scene> scene = read_scene(source, path, options, diagnostics);
  EXPECT_EQ(scene ? faults_of(*scene) : "", "");
  return scene;
}

}  // namespace

std::string with(const std::string& text, std::string_view from, std::string_view to) {
  const std::size_t at = text.find(from);
  if (at == std::string::npos) throw std::logic_error("the text has no " + std::string(from));
  return text.substr(0, at).append(to).append(text, at + from.size());
}

std::string with_all(const std::string& text, std::string_view from, std::string_view to) {
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, done)) {
    result.append(text, done, at - done).append(to);
    done = at + from.size();
  }
  return result.append(text, done);
}

std::string repeated(std::string_view text, int times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

Scene parse(std::string_view text, const ReadOptions& options, const std::string& path) {
  Diagnostics diagnostics;
  std::optional<Scene> scene = read_text(text, options, path, diagnostics);
  if (!scene) throw std::runtime_error(diagnostics.text());
  return std::move(*scene);
}

std::string warnings_of(std::string_view text, const ReadOptions& options, const std::string& path) {
  Diagnostics diagnostics;
  EXPECT_TRUE(read_text(text, options, path, diagnostics)) << diagnostics.text();
  return diagnostics.text();
}

std::string errors_of(std::string_view text, const std::string& path, int most_errors) {
  Diagnostics diagnostics(most_errors);
  EXPECT_FALSE(read_text(text, {}, path, diagnostics)) << "this was accepted:\n" << text.substr(0, 2000);
  return diagnostics.text();
}

void expect_refusals(const std::string& good_scene, const std::vector<Fault>& faults) {
  for (const auto& [from, to, message] : faults) {
    EXPECT_THAT(errors_of(with(good_scene, from, to)), HasSubstr("scene:" + message));
  }
}

Picture render(const Scene& scene, const RenderOptions& options, const Framing& framing) {
  const View view = frame_view(scene.cameras.at(0), framing);
  Picture picture = Picture::blank(view.width, view.height);
  Renderer(scene, options).render(view, whole(view), picture);
  return picture;
}

FloatPicture render_floats(const Scene& scene, const RenderOptions& options, const Framing& framing) {
  const View view = frame_view(scene.cameras.at(0), framing);
  FloatPicture picture = FloatPicture::blank(view.width, view.height);
  Renderer(scene, options).render(view, whole(view), picture);
  return picture;
}

Rgb pixel(const Picture& picture, int x, int y) {
  const std::size_t at = picture.offset(x, y);
  return {picture.bytes.at(at), picture.bytes.at(at + 1), picture.bytes.at(at + 2)};
}

Rgb center_color(const Scene& scene, RenderOptions options) {
  const Rgb best = pixel(render(scene, options, {.width = 1, .height = 1}), 0, 0);
  for (const Isa isa : all_isas()) {
    options.isa = isa;
    EXPECT_EQ(pixel(render(scene, options, {.width = 1, .height = 1}), 0, 0), best) << name_of(isa);
  }
  return best;
}

std::vector<Isa> all_isas() {
  std::vector<Isa> isas;
  for (int i = 0; i <= static_cast<int>(best_isa()); ++i) isas.push_back(static_cast<Isa>(i));
  return isas;
}

}  // namespace glint::test
