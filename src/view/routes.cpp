#include "view/routes.h"

#include "base/failure.h"
#include "base/text.h"
#include "image/exr/exr.h"
#include "image/rgba.h"
#include "render/pixel_report.h"
#include "render/threads.h"
#include "view/camera_text.h"
#include "view/comparing.h"
#include "view/json.h"
#include "view/page.h"
#include "view/state.h"

namespace glint::view {
namespace {

constexpr const char* kText = "text/plain; charset=utf-8";
constexpr const char* kJson = "application/json";
constexpr const char* kBytes = "application/octet-stream";
constexpr int kSuperseded = 409;

void send_picture(httplib::Response& response, const Picture& picture) {
  response.set_header("Picture-Width", std::to_string(picture.width));
  response.set_header("Content-Type", kBytes);
  response.body = opaque_rgba(picture);
}

std::string type_of(std::string_view name) {
  const std::string extension = extension_of(name);
  if (extension == "svg") return "image/svg+xml";
  return "text/" + (extension == "js" ? "javascript" : extension) + "; charset=utf-8";
}

std::string camera_text(const Query& query, std::optional<Vec3d> up) {
  Camera camera = query.viewpoint().camera;
  const LoadedScene& loaded = query.loaded();
  const std::size_t index = query.choice().camera;
  if (!query.has("at")) camera.target_distance = loaded.pivots[index];
  if (query.has("flags")) return camera_flags(camera, loaded.scene.origin, up);
  return camera_source(camera, loaded.scene.origin, loaded.format, up,
                       loaded.camera_elements.empty() ? Element() : loaded.camera_elements[index]);
}

void send_point(const Query& query, httplib::Response& response) {
  const View view = query.viewpoint().view;
  const Region pixels = query.pixels(view.width, view.height);
  const std::optional<Vec3d> point = point_at(query.loaded().renderer, view, {pixels.x, pixels.y, 1, 1});
  response.set_content(point ? json_array(*point) : "null", kJson);
}

}  // namespace

Routes::Routes(GuardedServer& server, Documents& documents, const Options& options) {
  for (const PageFile& file : page_files()) {
    server.route(file.name == "index.html" ? "" : std::string(file.name),
                 [file](const httplib::Request& /*request*/, Response response) {
                   response.set_content(file.content.data(), file.content.size(), type_of(file.name));
                 });
  }
  server.route("state", [&](const httplib::Request& request, Response response) {
    const Query query(request, documents.refresh(), options);
    response.set_content(state_json(query.snapshot, options, query.density()), kJson);
  });
  const auto route = [&](const char* name, const std::function<void(const Query&, Response)>& answer) {
    server.route(name, [&documents, &options, answer](const httplib::Request& request, Response response) {
      with_threads(options.threads, [&] { answer(Query(request, documents.current(), options), response); });
    });
  };
  route("frame", std::bind_front(&Routes::send_frame, this));
  route("exr", std::bind_front(&Routes::send_exr, this));
  route("values", std::bind_front(&Routes::send_values, this));
  route("pixel", std::bind_front(&Routes::send_pixel, this));
  route("compared", std::bind_front(&Routes::send_compared, this));
  route("differences", std::bind_front(&Routes::send_differences, this));
  route("point", send_point);
  route("camera", [&options](const Query& query, Response response) {
    response.set_content(camera_text(query, options.read.pose.up), kText);
  });
}

std::shared_ptr<const Frame> Routes::last_frame(const Query& query) {
  std::shared_ptr<const Frame> frame = windows_[query.window()]->last_frame();
  if (!frame) throw Failure("no frame has been drawn yet");
  return frame;
}

void Routes::send_frame(const Query& query, Response response) {
  const FrameRequest request = query.frame();
  const double stops = query.stops();
  const std::shared_ptr<const Frame> frame = windows_[query.window()]->draw(request);
  if (!frame) {
    response.status = kSuperseded;
    return;
  }
  response.set_header(
      "Progress", fmt::format(R"({{"samples": {}, "finished": {}}})", frame->samples, frame->is_finished));
  if (stops == 0 || !frame->film.plan().holds_floats || frame->shows_heat)
    return send_picture(response, frame->picture);
  const FloatPicture& floats = frame->film.traced_floats();
  send_picture(response, shown(floats, floats, request.loaded->scene, request.viewpoint.view, stops));
}

void Routes::send_exr(const Query& query, Response response) {
  const std::shared_ptr<const Frame> frame = last_frame(query);
  if (!frame->film.plan().holds_floats) throw Failure("this picture has no floats");
  response.set_content(encode_exr(frame->film.traced_floats()), kBytes);
}

void Routes::send_values(const Query& query, Response response) {
  const std::shared_ptr<const Frame> frame = last_frame(query);
  response.set_content(values_json(*frame, query.snapshot.compared.content.get(),
                                   query.pixels(frame->picture.width, frame->picture.height)),
                       kJson);
}

void Routes::send_pixel(const Query& query, Response response) {
  auto [camera, view, has_floats] = query.viewpoint();
  if (view.aov) throw UsageError("a pixel's rays are those of light");
  const Region pixels = query.pixels(view.width, view.height);
  const std::shared_ptr<const Frame> frame = windows_[query.window()]->lit_frame(query.place());
  std::string note;
  if (view.tone_map && !frame) {
    view.tone_map.reset();
    note = "The tone map is left out: it needs the whole picture, which has not been drawn from here.\n";
  }
  RayCounts counts;
  response.set_content(report_pixel(query.loaded().renderer, view, {pixels.x, pixels.y, 1, 1},
                                    camera.picture_name, counts, frame ? &frame->film : nullptr) +
                           note,
                       kText);
}

void Routes::send_compared(const Query& query, Response response) {
  const ComparedPicture& theirs = query.compared();
  if (!theirs.floats) return send_picture(response, theirs.bytes);
  // Exposed by its own light, a picture that is too bright all over would look right.
  const std::shared_ptr<const Frame> ours = windows_[query.window()]->last_frame();
  const FloatPicture& metered =
      ours && ours->film.plan().holds_floats ? ours->film.traced_floats() : *theirs.floats;
  send_picture(response,
               shown(*theirs.floats, metered, query.loaded().scene, query.viewpoint().view, query.stops()));
}

void Routes::send_differences(const Query& query, Response response) {
  const auto [comparison, marks] =
      differences_of(*last_frame(query), query.compared(), query.whole("tolerance", 0, 255).value_or(0));
  response.set_header("Comparison",
                      fmt::format(R"({{"differing": {}, "x": {}, "y": {}}})", comparison.differing,
                                  comparison.worst_x, comparison.worst_y));
  send_picture(response, marks);
}

}  // namespace glint::view
