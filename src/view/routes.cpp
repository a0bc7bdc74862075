#include "view/routes.h"

#include "base/failure.h"
#include "base/text.h"
#include "image/compare.h"
#include "render/pixel_report.h"
#include "render/threads.h"
#include "scene/limits.h"
#include "view/camera_text.h"
#include "view/page.h"
#include "view/state.h"

namespace glint::view {
namespace {

constexpr const char* kText = "text/plain; charset=utf-8";
constexpr int kSuperseded = 409;

/// Converts it as an option's value would be, if the request has it.
template <typename Convert>
auto parameter(const httplib::Request& request, const char* name, const Convert& convert) {
  const std::string text = request.get_param_value(name);
  return request.has_param(name) ? std::optional(std::invoke(convert, Argument{name, text})) : std::nullopt;
}

std::optional<int> whole_parameter(const httplib::Request& request, const char* name, int least, int most) {
  return parameter(request, name, [&](const Argument& argument) { return argument.whole(least, most); });
}

std::size_t camera_index(const httplib::Request& request, const Snapshot& snapshot) {
  if (!snapshot.scene.content) throw Failure("there is no scene yet");
  return whole_parameter(request, "camera", 0, static_cast<int>(snapshot.scene.content->pivots.size()) - 1)
      .value_or(0);
}

const ComparedPicture& compared_in(const Snapshot& snapshot) {
  if (!snapshot.compared.content) throw Failure("there is no picture to compare with");
  return *snapshot.compared.content;
}

void send_picture(httplib::Response& response, const Picture& picture) {
  response.set_header("Picture-Width", std::to_string(picture.width));
  response.set_header("Content-Type", "application/octet-stream");
  response.body = canvas_bytes(picture);
}

std::string type_of(std::string_view name) {
  const std::string extension = extension_of(name);
  if (extension == "svg") return "image/svg+xml";
  return "text/" + (extension == "js" ? "javascript" : extension) + "; charset=utf-8";
}

}  // namespace

Routes::Routes(GuardedServer& server, Documents& documents, const Options& options)
    : documents_(documents), options_(options) {
  for (const PageFile& file : page_files()) {
    server.route(file.name == "index.html" ? "" : std::string(file.name),
                 [file](Request /*request*/, Response response) {
                   response.set_content(file.content.data(), file.content.size(), type_of(file.name));
                 });
  }
  server.route("state", [this](Request /*request*/, Response response) {
    response.set_content(state_json(documents_.refresh(), options_), "application/json");
  });
  server.route("frame", std::bind_front(&Routes::send_frame, this));
  server.route("pixel", std::bind_front(&Routes::send_pixel, this));
  server.route("camera", std::bind_front(&Routes::send_camera, this));
  server.route("compared", std::bind_front(&Routes::send_compared, this));
  server.route("differences", std::bind_front(&Routes::send_differences, this));
}

Viewpoint Routes::viewpoint(Request request, const Snapshot& snapshot) const {
  const Pose pose{parameter(request, "from", &Argument::point), parameter(request, "at", &Argument::point),
                  parameter(request, "fov", &Argument::angle)};
  return viewpoint_of(snapshot, options_, camera_index(request, snapshot), pose);
}

void Routes::send_frame(Request request, Response response) {
  const Snapshot snapshot = documents_.current();
  const Viewpoint seen = viewpoint(request, snapshot);
  const FrameOptions asked{
      parameter(request, "shrink", [](const Argument& a) { return a.number(1, kLargestFrame); }).value_or(1),
      whole_parameter(request, "samples", 1, limits::kSamples),
      // The user's own picture has only the samples that the scene asks for.
      !options_.compare && !options_.framing.samples, request.has_param("heat")};
  const std::uint64_t number = ++frames_begun_;
  std::optional<Picture> frame;
  with_threads(options_.threads, [&] {
    frame =
        draw_frame(snapshot.scene.content->renderer, seen, asked, [&] { return frames_begun_ != number; });
  });
  if (!frame) {
    response.status = kSuperseded;
    return;
  }
  send_picture(response, *frame);
  const std::scoped_lock lock(mutex_);
  if (options_.compare && asked.shrink == 1 && !asked.shows_heat)
    last_whole_frame_ = std::make_shared<const Picture>(std::move(*frame));
}

void Routes::send_pixel(Request request, Response response) {
  const Snapshot snapshot = documents_.current();
  const Viewpoint seen = viewpoint(request, snapshot);
  const Region pixel{whole_parameter(request, "x", 0, seen.view.width - 1).value_or(0),
                     whole_parameter(request, "y", 0, seen.view.height - 1).value_or(0), 1, 1};
  const LoadedScene& loaded = *snapshot.scene.content;
  RayCounts counts;
  with_threads(options_.threads, [&] {
    response.set_content(report_pixel(loaded.renderer, seen.view, pixel, seen.camera.picture_name, counts),
                         kText);
  });
}

void Routes::send_camera(Request request, Response response) {
  const Snapshot snapshot = documents_.current();
  Camera camera = viewpoint(request, snapshot).camera;
  const LoadedScene& loaded = *snapshot.scene.content;
  if (!request.has_param("at")) camera.target_distance = loaded.pivots[camera_index(request, snapshot)];
  const std::optional<Vec3d>& up = options_.read.pose.up;
  response.set_content(request.has_param("flags")
                           ? camera_flags(camera, loaded.scene.origin, up)
                           : camera_source(camera, loaded.scene.origin, loaded.format, up),
                       kText);
}

void Routes::send_compared(Request /*request*/, Response response) {
  send_picture(response, compared_in(documents_.current()).picture);
}

void Routes::send_differences(Request request, Response response) {
  const Snapshot snapshot = documents_.current();
  const auto& [theirs, flaws] = compared_in(snapshot);
  const std::shared_ptr<const Picture> ours = [&] {
    const std::scoped_lock lock(mutex_);
    return last_whole_frame_;
  }();
  if (!ours || ours->width != theirs.width || ours->height != theirs.height)
    throw Failure("no frame of that picture's size has been drawn yet");
  const int tolerance = whole_parameter(request, "tolerance", 0, 255).value_or(0);
  const Levels levels(theirs, flaws.strays);
  const Comparison comparison = compare(*ours, levels, tolerance);
  response.set_header("Comparison",
                      fmt::format(R"({{"differing": {}, "x": {}, "y": {}}})", comparison.differing,
                                  comparison.worst_x, comparison.worst_y));
  send_picture(response, difference_picture(*ours, levels, tolerance));
}

}  // namespace glint::view
