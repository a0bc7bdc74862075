#include "read/metu/reader.h"

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "read/markup/entry_reader.h"
#include "read/metu/binary_list.h"
#include "read/metu/cameras.h"
#include "read/metu/fields.h"
#include "read/metu/film.h"
#include "read/metu/grammar.h"
#include "read/metu/lights.h"
#include "read/metu/materials.h"
#include "read/metu/objects.h"

namespace glint::metu {
namespace {

constexpr int kDefaultJsonDepth = 6;

class Reader final : public EntryReader {
 public:
  Reader(const ReadContext& context, Syntax syntax)
      : EntryReader(grammar(), Misplaced::kWarning, context.diagnostics),
        context_(context),
        scene_(context.scene),
        syntax_(syntax),
        materials_(context),
        images_(context),
        textures_(context, images_),
        vertices_(context),
        coordinates_(context) {
    scene_.conventions.surfaces_hide_their_lights = true;
    scene_.white_in_floats = kWhiteLevel;
    if (syntax == Syntax::kJson) scene_.max_depth = kDefaultJsonDepth;
  }

 private:
  /// Calls `visit` with the list that is open.
  template <typename Visit>
  void with_open_list(const Visit& visit) {
    if (open_list_ == "Faces") return visit(faces_);
    if (open_list_ == "VertexData") return visit(vertices_);
    visit(coordinates_);
  }

  void begin_bulk(const Element& element, Location where) override {
    open_list_ = element.name;
    with_open_list([&](auto& list) { list.begin_text(where); });
  }

  void bulk_text(std::string_view piece) override {
    with_open_list([&](auto& list) { list.append(piece); });
  }

  void end_bulk(const Element& element) override {
    if (element.name == "VertexData") return vertices_.end_list(element);
    if (element.name == "TexCoordData") return coordinates_.end_list(element);
    last_faces_ = {};
    last_faces_ = faces_.finish(scene_.triangles);
    if (const std::optional<Word> file = binary_file_of(element)) {
      if (last_faces_.count > 0)
        fail(element.location, "<Faces> has both a binaryFile and indices of its own");
      last_faces_ = read_binary_list(context_, *file, scene_.triangles);
    }
  }

  void read_entry(const Element& entry, std::string_view section) override {
    if (section == "Scene" && is_listed(entry.name, "Camera AmbientLight PointLight"))
      return strays_.push_back(entry);
    has_cameras_ = has_cameras_ || section == "Cameras";
    has_lights_ = has_lights_ || section == "Lights";
    try {
      read_in_section(entry, section);
    } catch (const InputError&) {
      // What refers to this entry must not be blamed for its absence.
      if (section == "Objects") objects_.push_back(faulty_object(entry));
      if (is_listed(entry.name, "VertexData ZeroBasedIndexing")) vertices_.mark_faulty();
      throw;
    }
  }

  void read_in_section(const Element& entry, std::string_view section) {
    if (section == "Materials") materials_.read(entry);
    if (section == "BRDFs") materials_.define_brdf(entry);
    if (section == "Scene") read_setting(entry);
    if (section == "Cameras") cameras_.push_back(read_camera(entry));
    if (section == "Lights") add_light(entry);
    if (section == "Transformations") transforms_.define(entry, context_.diagnostics);
    if (section == "Images" || (section == "Textures" && entry.name != "Images")) textures_.define(entry);
    if (section == "Objects")
      textures_.expect(objects_.emplace_back(read_object(entry, last_faces_)).textures);
  }

  /// Cameras and lights may stand directly in the scene, if it has no section of them.
  void read_strays() {
    const bool has_section_of_cameras = has_cameras_;
    for (const Element& entry : strays_) {
      const bool is_camera = entry.name == "Camera";
      std::string fault = fmt::format("<{}> does not belong in <Scene>", entry.name);
      if (is_camera && !has_section_of_cameras) {
        has_cameras_ = true;
        context_.diagnostics.attempt([&] { read_in_section(entry, "Cameras"); });
        continue;
      }
      try {
        if (!is_camera && !has_lights_) {
          add_light(entry);
          continue;
        }
      } catch (const InputError& error) {
        fault = error.what();
      }
      context_.diagnostics.warn(entry.location, fault + "; it is ignored");
    }
  }

  void read_setting(const Element& entry) {
    if (entry.name == "VertexData") choice(entry, "type", {"xyz"});
    if (entry.is_blank()) return;
    if (entry.name == "ZeroBasedIndexing") vertices_.count_from(is_true(entry.phrase()) ? 0 : 1);
    if (is_listed(entry.name, "Integrator IntegratorParams GammaCorrection ClampSamples"))
      settings_.children.push_back(entry);
    if (entry.name == "BackgroundTexture") background_texture_ = entry;
    if (entry.name == "BackgroundColor") scene_.background = narrow(entry.vector());
    if (entry.name == "ShadowRayEpsilon") scene_.epsilon = static_cast<float>(not_negative(entry));
    if (entry.name == "MaxRecursionDepth") scene_.max_depth = read_depth(entry);
  }

  void add_light(const Element& entry) {
    if (is_listed(entry.name, "SphericalDirectionalLight EnvironmentLight")) {
      environments_.push_back(entry);
    } else if (entry.name != "AmbientLight") {
      lights_.push_back(read_light(entry));
    } else if (std::exchange(has_ambient_light_, true)) {
      context_.diagnostics.warn(entry.location, "<Lights> already has an <AmbientLight>; it is ignored");
    } else if (!entry.is_blank()) {
      scene_.ambient_light = light_color(entry);
    }
  }

  void finish(Location root) override {
    read_strays();
    materials_.finish(syntax_ == Syntax::kXml && !textures_.has_texture_maps(), objects_);
    context_.diagnostics.attempt(
        [&] { textures_.add_backdrop(background_texture_ ? &*background_texture_ : nullptr); });
    add_cameras();
    for (const LightEntry& light : lights_) {
      context_.diagnostics.attempt(
          [&] { scene_.lights.push_back(finish_light(light, transforms_, context_)); });
    }
    for (const Element& light : environments_) context_.diagnostics.attempt([&] { add_environment(light); });
    TextureBinder binder(context_, textures_, coordinates_);
    if (vertices_.is_sound()) add_objects(context_, objects_, transforms_, vertices_, binder);
    images_.finish();
    if (!context_.diagnostics.failed()) finish_lights();
    if (!has_cameras_) fail(root, "the scene has no <Camera>");
  }

  void add_environment(const Element& light) {
    scene_.lights.push_back({EnvironmentLight{textures_.environment_of(light),
                                              choice(light, "type", {"latlong", "probe"}) == "probe"},
                             light.location});
  }

  void finish_lights() {
    for (const Light& light : scene_.lights) {
      const auto* const environment = std::get_if<EnvironmentLight>(&light.kind);
      if (environment != nullptr && !context_.is_second_reading())
        scene_.images[environment->image].add_cdf(environment->is_probe);
    }
    const auto only_hits = [](const Camera& camera) {
      return camera.integrator.paths && !camera.integrator.paths->next_event;
    };
    if (!lights_.empty() && std::ranges::any_of(scene_.cameras, only_hits)) {
      context_.diagnostics.warn(
          lights_.front().location,
          "no ray can hit this light, so it gives nothing to path tracing without NextEventEstimation");
    }
  }

  void add_cameras() {
    const bool is_2025 = std::any_of(objects_.begin(), objects_.end(), is_of_2025_edition);
    const CameraBasis basis =
        context_.options.camera_basis.value_or(is_2025 ? CameraBasis::kRaw : CameraBasis::kOrthonormal);
    bool needs_note = !context_.options.camera_basis;
    for (const CameraEntry& entry : cameras_) {
      if (context_.options.camera_elements != nullptr)
        context_.options.camera_elements->push_back(entry.element);
      context_.diagnostics.attempt([&] {
        Camera& camera = scene_.cameras.emplace_back(finish_camera(entry, basis, transforms_));
        read_film(entry.element, settings_, context_.diagnostics, camera);
        camera.position = context_.to_scene().point(camera.position);
        if (!needs_note || !basis_matters(entry, transforms_)) return;
        needs_note = false;
        context_.diagnostics.note(entry.camera.location,
                                  fmt::format("Gaze and Up are not perpendicular unit vectors, and editions "
                                              "differ on that; using --camera-basis {}",
                                              is_2025 ? "raw, not orthonormal" : "orthonormal, not raw"));
      });
    }
  }

  const ReadContext& context_;
  Scene& scene_;
  Syntax syntax_;
  Element settings_;  ///< Its children are those of the scene that its cameras go by.
  std::vector<Element> environments_;
  MaterialReader materials_;
  ImageLoader images_;
  TextureReader textures_;
  std::optional<Element> background_texture_;
  TransformTable transforms_;
  std::vector<CameraEntry> cameras_;
  std::vector<LightEntry> lights_;
  ObjectEntries objects_;
  std::vector<Element> strays_;
  bool has_cameras_ = false;
  bool has_lights_ = false;  ///< In a section of their own.
  bool has_ambient_light_ = false;

  VertexData vertices_;
  TexCoordData coordinates_;
  TripleList<Triangle> faces_;
  std::string_view open_list_;
  ListSummary last_faces_;
};

}  // namespace

std::unique_ptr<ElementSink> make_reader(const ReadContext& context, Syntax syntax) {
  return std::make_unique<Reader>(context, syntax);
}

bool is_section(std::string_view name) { return grammar().child(grammar().root(), name) != nullptr; }

bool is_camera_field(std::string_view name) {
  return grammar().child(*grammar().find("Camera"), name) != nullptr;
}

}  // namespace glint::metu
