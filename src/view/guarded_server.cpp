#include "view/guarded_server.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/random.h>
#include <chrono>

#include "base/failure.h"
#include "program/arguments.h"

namespace glint::view {
namespace {

constexpr const char* kLoopback = "127.0.0.1";
constexpr std::size_t kMostRequestBytes = 32 << 10;
constexpr std::chrono::seconds kPatience{5};

/// One request's socket. The library's own would read headers without end.
class BoundedStream final : public httplib::Stream {
 public:
  explicit BoundedStream(socket_t socket) : socket_(socket) {}

  [[nodiscard]] bool is_readable() const override {
    return given_ < filled_ || is_ready(POLLIN, deadline_ - Clock::now());
  }

  // Each of these overrides a function in only some versions of the library.
  // NOLINTBEGIN(modernize-use-override,clang-diagnostic-inconsistent-missing-override)
  [[nodiscard]] bool is_writable() const { return is_ready(POLLOUT, kPatience); }
  [[nodiscard]] bool wait_readable() const { return is_readable(); }
  [[nodiscard]] bool wait_writable() const { return is_writable(); }
  [[nodiscard]] time_t duration() const {
    return std::chrono::duration_cast<std::chrono::milliseconds>(Clock::now() + kPatience - deadline_)
        .count();
  }
  // NOLINTEND(modernize-use-override,clang-diagnostic-inconsistent-missing-override)

  ssize_t read(char* bytes, std::size_t size) override {
    if (given_ == filled_) {
      const ssize_t count = filled_ < request_.size() && is_readable()
                                ? recv(socket_, &request_[filled_], request_.size() - filled_, 0)
                                : -1;
      if (count <= 0) return count;
      filled_ += count;
    }
    const std::size_t count = request_.copy(bytes, std::min(size, filled_ - given_), given_);
    given_ += count;
    return static_cast<ssize_t>(count);
  }

  ssize_t write(const char* bytes, std::size_t size) override {
    return is_writable() ? send(socket_, bytes, size, MSG_NOSIGNAL) : -1;
  }

  void get_remote_ip_and_port(std::string& /*ip*/, int& /*port*/) const override {}
  void get_local_ip_and_port(std::string& /*ip*/, int& /*port*/) const override {}
  [[nodiscard]] socket_t socket() const override { return socket_; }

 private:
  using Clock = std::chrono::steady_clock;

  [[nodiscard]] bool is_ready(std::int16_t events, Clock::duration wait) const {
    pollfd watched{socket_, events, 0};
    const auto milliseconds = std::chrono::duration_cast<std::chrono::milliseconds>(wait).count();
    return milliseconds > 0 && poll(&watched, 1, static_cast<int>(milliseconds)) > 0;
  }

  socket_t socket_;
  Clock::time_point deadline_ = Clock::now() + kPatience;
  std::string request_ = std::string(kMostRequestBytes, '\0');
  std::size_t filled_ = 0, given_ = 0;
};

std::string random_token() {
  std::array<std::uint64_t, 2> bits{};
  if (getrandom(bits.data(), sizeof bits, 0) != sizeof bits)
    throw Failure("the system gives no random numbers");
  return fmt::format("{:016x}{:016x}", bits[0], bits[1]);
}

/// It takes as long wherever they differ.
bool starts_with_secret(std::string_view text, std::string_view secret) {
  if (text.size() < secret.size()) return false;
  unsigned difference = 0;
  for (std::size_t i = 0; i < secret.size(); ++i)
    difference |= static_cast<unsigned char>(text[i] ^ secret[i]);
  return difference == 0;
}

void refuse(httplib::Response& response, int status, const std::string& reason) {
  response.status = status;
  response.set_content(reason, "text/plain; charset=utf-8");
}

}  // namespace

GuardedServer::GuardedServer(std::optional<int> port) : token_(random_token()) {
  // The library's default would let another process share the port. Nor must the browser inherit it.
  set_socket_options([](socket_t socket) {
    fcntl(socket, F_SETFD, FD_CLOEXEC);
    // This shares nothing, but lets a viewer start on the port that another has just left.
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  set_tcp_nodelay(true);
  set_default_headers({{"Content-Security-Policy",
                        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
                        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
                       {"Cross-Origin-Resource-Policy", "same-origin"},
                       {"X-Content-Type-Options", "nosniff"},
                       {"Referrer-Policy", "no-referrer"},
                       {"Cache-Control", "no-store"}});
  // This runs before any body would be read.
  set_pre_routing_handler([this](const httplib::Request& request, httplib::Response& response) {
    answer(request, response);
    return HandlerResponse::Handled;
  });
  if (port && !bind_to_port(kLoopback, *port))
    throw Failure(fmt::format("port {} is taken, or needs privileges: choose another with --port", *port));
  port_ = port ? *port : bind_to_any_port(kLoopback);
  if (port_ < 0) throw Failure("no port on the loopback interface is free");
}

std::string GuardedServer::address() const {
  return fmt::format("http://{}:{}/{}/", kLoopback, port_, token_);
}

void GuardedServer::route(const std::string& name, const Handler& handler) {
  routes_['/' + token_ + '/' + name] = handler;
}

/// A status, or 0.
int GuardedServer::objection_to(const httplib::Request& request) const {
  const std::string host = request.get_header_value("Host");
  const bool is_own_host =
      host == fmt::format("{}:{}", kLoopback, port_) || host == fmt::format("localhost:{}", port_);
  const bool is_own_origin =
      !request.has_header("Origin") || request.get_header_value("Origin") == "http://" + host;
  if (!is_own_host || !is_own_origin || !starts_with_secret(request.path, '/' + token_ + '/')) return 403;
  return request.method == "GET" ? 0 : 405;
}

void GuardedServer::answer(const httplib::Request& request, httplib::Response& response) const {
  if (const int status = objection_to(request); status != 0)
    return refuse(response, status, "Open the address that raytracer-view has printed.");
  const auto found = routes_.find(request.path);
  if (found == routes_.end()) return refuse(response, 404, "There is no such page.");
  try {
    found->second(request, response);
  } catch (const UsageError& error) {
    refuse(response, 400, error.what());
  } catch (const std::exception& error) {
    refuse(response, 422, error.what());
  }
}

bool GuardedServer::process_and_close_socket(socket_t socket) {
  BoundedStream stream(socket);
  bool is_closed = false;
  // Ranges would let a short request ask for one frame many times over.
  const auto drop_ranges = [](httplib::Request& request) { request.ranges.clear(); };
  // Later versions of the library also take the addresses of both ends.
  const bool is_answered = [&](auto& self) {
    if constexpr (requires { self.process_request(stream, true, is_closed, drop_ranges); }) {
      return self.process_request(stream, true, is_closed, drop_ranges);
    } else {
      return self.process_request(stream, kLoopback, 0, kLoopback, port_, true, is_closed, drop_ranges);
    }
  }(*this);
  shutdown(socket, SHUT_RDWR);
  close(socket);
  return is_answered;
}

}  // namespace glint::view
