#include "cli/povray/hand_over.h"

#include <fmt/format.h>
#include <unistd.h>
#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <filesystem>

#include "base/failure.h"
#include "base/text.h"
#include "cli/povray/run.h"
#include "program/process.h"

namespace glint::povray {
namespace {

using Path = std::filesystem::path;

/// Lists the programs that this call has been handed to. One that is a script or a copy may lead back to
/// Glint.
constexpr const char* kTriedVariable = "GLINT_HANDED_TO";

std::string_view variable(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr ? value : "";
}

std::vector<Path> paths_in(std::string_view list) {
  std::vector<Path> paths;
  for (std::size_t start = 0; !list.empty() && start <= list.size();) {
    const std::string_view part = list.substr(start, list.find(':', start) - start);
    paths.emplace_back(part.empty() ? "." : part);
    start += part.size() + 1;
  }
  return paths;
}

bool is_same_file(const Path& a, const Path& b) {
  std::error_code error;
  return std::filesystem::equivalent(a, b, error);
}

bool is_glint(const Path& program) {
  std::error_code error;
  return is_same_file(program, "/proc/self/exe") ||
         std::filesystem::canonical(program, error).filename() == kCommandName;
}

/// Those that come after Glint's own link are first.
std::vector<Path> other_povrays() {
  const std::vector<Path> tried = paths_in(variable(kTriedVariable));
  std::vector<Path> programs;
  std::vector<Path> before_link;
  for (const Path& folder : paths_in(variable("PATH"))) {
    const Path program = folder / "povray";
    std::error_code error;
    if (!std::filesystem::is_regular_file(program, error) || access(program.c_str(), X_OK) != 0) continue;
    if (is_glint(program)) {
      before_link.insert(before_link.end(), programs.begin(), programs.end());
      programs.clear();
    } else if (std::ranges::none_of(tried, [&](const Path& each) { return is_same_file(each, program); })) {
      programs.push_back(program);
    }
  }
  programs.insert(programs.end(), before_link.begin(), before_link.end());
  return programs;
}

}  // namespace

void hand_over(std::vector<std::string> arguments, std::string_view reason) {
  if (const std::string_view off = variable(kNoHandOverVariable); !off.empty() && off != "0") return;
  for (const Path& program : other_povrays()) {
    const std::string tried(variable(kTriedVariable));
    if (tried.empty())
      print_message(kCommandName, fmt::format("{}; handing the call to {}", reason, program.string()));
    setenv(kTriedVariable, (tried + (tried.empty() ? "" : ":") + program.string()).c_str(), 1);

    std::string name = program;
    std::vector<char*> pointers{name.data()};
    for (std::string& argument : arguments) pointers.push_back(argument.data());
    pointers.push_back(nullptr);
    // A signal that is ignored would stay so.
    const auto on_pipe = std::signal(SIGPIPE, SIG_DFL);
    const auto on_size = std::signal(SIGXFSZ, SIG_DFL);
    execv(name.c_str(), pointers.data());
    print_message(kCommandName, fmt::format("warning: cannot run {}: {}", quote(name), system_reason()));
    std::signal(SIGPIPE, on_pipe);
    std::signal(SIGXFSZ, on_size);
  }
}

}  // namespace glint::povray
