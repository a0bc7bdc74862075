#include <spawn.h>
#include <sys/wait.h>

#include <cstdlib>
#include <thread>

#include "base/failure.h"
#include "base/input_file.h"
#include "base/text.h"
#include "program/process.h"
#include "view/routes.h"

namespace glint::view {
namespace {

/// With no desktop, xdg-open would start a text browser, which cannot show the page.
void open_browser(std::string address) {
  const char* const chosen = std::getenv("BROWSER");
  const bool has_desktop = std::getenv("DISPLAY") != nullptr || std::getenv("WAYLAND_DISPLAY") != nullptr;
  for (std::string program : {chosen != nullptr ? chosen : "", has_desktop ? "xdg-open" : ""}) {
    const std::array<char*, 3> arguments{program.data(), address.data(), nullptr};
    pid_t child = 0;
    if (program.empty() ||
        posix_spawnp(&child, program.c_str(), nullptr, nullptr, arguments.data(), environ) != 0)
      continue;
    return std::thread([child] { waitpid(child, nullptr, 0); }).detach();
  }
}

int serve(const Options& options) {
  const std::string& scene = options.scene;
  if (!regular_file_status(scene)) throw Failure("there is no file " + quote(scene));
  print_error(note_on_kernels(options));
  Documents documents(options);
  if (const auto loaded = documents.current().scene.content)
    chosen_camera(options, loaded->scene.cameras.size());
  GuardedServer server(options.port);
  Routes routes(server, documents, options);
  print_output(server.address() + '\n');
  print_error("The viewer is at that address. Ctrl-C ends it.\n");
  if (options.opens_browser) open_browser(server.address());
  server.run();
  throw Failure("the server has stopped");
}

}  // namespace
}  // namespace glint::view

int main(int argc, char** argv) {
  using namespace glint;
  run_process("raytracer-view", kFailed, [&] {
    return view::serve(view::parse_options({argv, argv + argc}));
  });
}
