#include "cli/povray/run.h"

#include <fmt/format.h>
#include <unistd.h>

#include "base/failure.h"
#include "base/input_file.h"
#include "base/text.h"
#include "cli/destinations.h"
#include "cli/film_writer.h"
#include "cli/job.h"
#include "cli/povray/frames.h"
#include "cli/povray/hand_over.h"
#include "cli/povray/keys.h"
#include "cli/povray/messages.h"
#include "cli/spread_threads.h"
#include "program/process.h"
#include "read/context.h"
#include "read/read_scene.h"
#include "render/threads.h"

namespace glint::povray {
namespace {

constexpr std::string_view kHelp =
    R"(Usage: raytracer-povray [SWITCH | KEY=VALUE | SCENE.pov | FILE.ini[SECTION]]...

Takes POV-Ray 3.7's options, and writes the files that it would. The commonest:

  +Iscene +Opicture       The input and the output; +O- is standard output.
  +W800 +H600             The size.
  +FN +FN16 +UA           The type (N, P, J, T, C, B, E or H), its bits, and alpha.
  +A0.3 +R3 +AM2          Anti-aliasing: its threshold, its depth and its method.
  +Q9                     The quality, from 0.
  +Lfolder +HIfile        A folder of includes, and a file to include first.
  Declare=Name=1.5        A number for the scene.
  +SR1 +ER9 +SC1 +EC9     Draw only these rows and columns.
  +K0.5 +KFI1 +KFF24 +KC  The clock, or the frames of an animation, which may be a loop.
  +WT4                    The threads.

A scene that needs what Glint lacks goes to the next povray on PATH, unless GLINT_NO_HANDOVER=1.
'man raytracer' has more.
)";

void answer_early(std::span<const std::string> arguments) {
  for (const std::string& argument : arguments) {
    if (is_listed(argument, "--help -help -h -? ?")) throw EarlyAnswer{std::string(kHelp)};
    if (is_listed(argument, "--version -version"))
      throw EarlyAnswer{"Glint " GLINT_VERSION ", which stands in for POV-Ray 3.7\n"};
  }
}

class PovrayRun {
 public:
  explicit PovrayRun(std::vector<std::string> arguments) : arguments_(std::move(arguments)) {}

  int run() {
    const int status = guarded([&] { return read_call_and_draw(); });
    return std::max(status, guarded([&] {
                      messages_.write_files();
                      return kDone;
                    }));
  }

 private:
  template <typename Step>
  int guarded(const Step& step) {
    try {
      return step();
    } catch (const std::exception&) {
      messages_.say(kFatal, current_error(kCommandName).message, true);
      return kFailed;
    }
  }

  void warn(std::string_view text) {
    messages_.say(kWarning, message_line(kCommandName, fmt::format("warning: {}", text)), true);
  }

  int read_call_and_draw() {
    SettingsReader reader;
    // The usual size comes from POV-Ray's own povray.ini, which another replaces.
    if (reader.read_defaults()) std::tie(call_.width, call_.height) = std::pair(160, 120);
    for (const std::string& argument : arguments_) reader.read_argument(argument);
    apply_settings(reader.settings(), call_);
    for (const std::string& warning : call_.warnings) warn(warning);
    command_ = command_for(call_);
    format_ = format_for(call_);
    command_.scenes = {find_scene()};
    for (const Setting& setting : call_.unsupported) {
      const std::string lack = fmt::format("{}Glint has no {}", setting.place, setting.key);
      try_hand_over(lack);
      warn(lack + ", and goes on without");
    }
    if (!call_.ini_name.empty()) {
      OutputFile file(call_.ini_name);
      file.write(ini_text(reader.settings()));
      file.commit();
    }
    messages_.say(kWarning, note_on_kernels(command_));

    int status = kDone;
    with_threads(command_.threads, [&] {
      spread_threads();
      status = draw_frames();
    });
    return status;
  }

  [[nodiscard]] std::string find_scene() const {
    const std::string& name = call_.scene.input_name;
    if (name.empty()) throw Failure(fmt::format("no scene was named; try '{} --help'", kCommandName));
    for (const std::string& each : {name, name + ".pov"}) {
      if (const std::optional<std::string> path = find_in_libraries(each, call_.libraries)) return *path;
    }
    throw Failure("cannot find the scene " + quote(name));
  }

  /// POV-Ray gets the same arguments, but no command to run, and no frame that a stream has had.
  void try_hand_over(std::string_view reason) const {
    std::vector<std::string> arguments = arguments_;
    for (const std::string& key : call_.shell_keys) arguments.push_back(key + "=");
    if (resumes_at_) arguments.push_back(fmt::format("Subset_Start_Frame={}", *resumes_at_));
    hand_over(std::move(arguments), reason);
  }

  int draw_frames() {
    const Frames frames(call_);
    for (int index = 0; index < frames.count(); ++index) {
      const FramePlan frame = frames[index];
      const std::optional<int> descriptor =
          call_.writes_picture ? descriptor_named(frame.path) : std::nullopt;
      if (descriptor && isatty(*descriptor) != 0)
        throw Failure("a picture is not written to a terminal: redirect it, or name a file");
      if (descriptor && index > 0) resumes_at_ = frame.variables.frame_number;
      if (frames.is_animation())
        messages_.say(kRender, fmt::format("Rendering frame {} of {}\n", index + 1, frames.count()));
      if (call_.keeps_finished && call_.writes_picture && !descriptor && regular_file_status(frame.path)) {
        messages_.say(kRender, message_line(frame.path, "it exists, so Continue_Trace leaves it as it is"));
      } else if (!draw(frame)) {
        return kFailed;
      }
    }
    return kDone;
  }

  std::optional<Scene> read(const FramePlan& frame) {
    PovCall scene_call = call_.scene;
    scene_call.clock_is_on = frame.clock_is_on;
    scene_call.frame = frame.variables;
    command_.read.pov_call = std::move(scene_call);
    command_.read.clock = frame.clock;
    Diagnostics diagnostics;
    std::optional<Scene> scene = read_scene(command_.scenes[0], command_.read, diagnostics);
    const bool lacks = !diagnostics.unsupported().empty();
    if (lacks) try_hand_over(diagnostics.unsupported());
    messages_.say_debug(diagnostics.debug_text());
    // Most frames earn the warnings that the one before did.
    if (std::exchange(last_warnings_, diagnostics.text()) != diagnostics.text())
      messages_.say(scene ? kWarning : kFatal, diagnostics.text(), lacks || !scene);
    // POV-Ray takes the colours of a scene with no gamma for sRGB only here.
    if (scene && !scene->gamma && format_.holds_floats()) scene->floats_decode_srgb = true;
    return scene;
  }

  /// With focal blur, a threshold of 0 cannot mean more samples for every pixel, and means any contrast.
  [[nodiscard]] RenderOptions options_for(const Scene& scene) const {
    RenderOptions options = command_.render;
    if (scene.cameras.front().integrator.early_stop && command_.framing.samples)
      options.edge_threshold = options.edge_threshold.value_or(0);
    return options;
  }

  bool draw(const FramePlan& frame) {
    std::optional<Scene> scene;
    std::optional<Renderer> renderer;
    while_loading(command_.scenes[0], command_, [&] {
      scene = read(frame);
      if (scene && call_.writes_picture) renderer.emplace(*scene, options_for(*scene));
    });
    if (renderer) shoot(*renderer, frame.path);
    return scene.has_value();
  }

  void shoot(const Renderer& renderer, const std::string& path) {
    const Scene& scene = renderer.scene();
    Destinations destinations(command_);
    destinations.add_inputs(scene.files);
    destinations.check_extra_output(path);

    // A scene with no gamma is written as it is.
    PictureFormat format = format_;
    if (!scene.gamma && !scene.floats_decode_srgb) format.gamma.reset();
    // Focal blur has its own samples, and anti-aliasing takes them several times over.
    Framing framing = command_.framing;
    if (scene.cameras.front().integrator.early_stop) framing.samples.reset();
    const View view = frame_view(scene.cameras.front(), framing);
    const Region part = command_.crop.value_or(whole(view));
    FilmPlan plan = FilmPlan::for_file(scene, view, part, {}, format);
    plan.is_adaptive = true;
    plan.window = {-part.x, -part.y, view.width, view.height};
    Film film(plan);
    FilmWriter writer({{path, {}, format}}, film);

    const std::int64_t pixels = std::int64_t{part.width} * part.height;
    if (pixels > 0) {
      film.expose(renderer, view,
                  {.on_rows = [&](int rows) { writer.rows_ready(rows); },
                   .on_progress = [&](double share) { messages_.show_progress(share, pixels); }});
    }
    messages_.end_progress(pixels);
    writer.finish();
  }

  std::vector<std::string> arguments_;
  Call call_;
  Messages messages_{call_.logging};
  Command command_;
  PictureFormat format_;
  std::optional<int> resumes_at_;
  std::string last_warnings_;
};

}  // namespace

void run_as_povray(int argc, char** argv) {
  run_process(kCommandName, kFailed, [&] {
    const std::vector<std::string> arguments(argv + std::min(argc, 1), argv + argc);
    answer_early(arguments);
    return PovrayRun(arguments).run();
  });
}

}  // namespace glint::povray
