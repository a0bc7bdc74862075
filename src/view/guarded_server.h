/// @file
/// An HTTP server that lets in nobody but whoever has its address.
#pragma once

#include <httplib.h>
#include <map>
#include <optional>
#include <string>

namespace glint::view {

/// It listens on loopback, and takes only short GET requests that carry its token, name it as their host, and
/// come from no other site.
class GuardedServer : private httplib::Server {
 public:
  /// With no port, it takes a free one. Throws Failure.
  explicit GuardedServer(std::optional<int> port);

  /// With the token.
  [[nodiscard]] std::string address() const;

  /// `name` follows the token in the path. What the handler throws becomes a refusal with its text.
  void route(const std::string& name, const Handler& handler);

  /// Returns only if it fails.
  void run() { listen_after_bind(); }

 private:
  [[nodiscard]] int objection_to(const httplib::Request& request) const;
  void answer(const httplib::Request& request, httplib::Response& response) const;
  bool process_and_close_socket(socket_t socket) override;

  std::string token_;
  int port_ = 0;
  std::map<std::string, Handler> routes_;
};

}  // namespace glint::view
