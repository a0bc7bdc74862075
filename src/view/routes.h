/// @file
/// Answers the page's requests.
#pragma once

#include "view/query.h"

namespace glint::view {

class Routes {
 public:
  /// All three must last as long as the server runs.
  Routes(GuardedServer& server, Documents& documents, const Options& options);

 private:
  using Response = httplib::Response&;

  /// The window's last frame of full size. Throws Failure.
  std::shared_ptr<const Frame> last_frame(const Query& query);

  void send_frame(const Query& query, Response response);
  void send_exr(const Query& query, Response response);
  void send_values(const Query& query, Response response);
  void send_pixel(const Query& query, Response response);
  void send_compared(const Query& query, Response response);
  void send_differences(const Query& query, Response response);

  Windows windows_;
};

}  // namespace glint::view
