/// @file
/// Answers the page's requests.
#pragma once

#include <atomic>

#include "view/frames.h"
#include "view/guarded_server.h"

namespace glint::view {

class Routes {
 public:
  /// All three must last as long as the server runs.
  Routes(GuardedServer& server, Documents& documents, const Options& options);

 private:
  using Request = const httplib::Request&;
  using Response = httplib::Response&;

  [[nodiscard]] Viewpoint viewpoint(Request request, const Snapshot& snapshot) const;
  void send_frame(Request request, Response response);
  void send_pixel(Request request, Response response);
  void send_camera(Request request, Response response);
  void send_compared(Request request, Response response);
  void send_differences(Request request, Response response);

  Documents& documents_;
  const Options& options_;
  std::atomic<std::uint64_t> frames_begun_ = 0;  ///< Each frame cancels those before it.
  std::mutex mutex_;
  std::shared_ptr<const Picture> last_whole_frame_;
};

}  // namespace glint::view
