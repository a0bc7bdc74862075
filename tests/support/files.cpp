#include "tests/support/files.h"

#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace glint::test {

namespace fs = std::filesystem;

Sandbox::Sandbox() {
  std::string pattern = fs::temp_directory_path() / "glint-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make a scratch folder");
  root_ = pattern;
  folder_ = root_ / "work";
  fs::create_directory(folder_);
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  fs::remove_all(root_, ignored);
}

std::string Sandbox::write(const std::string& name, std::string_view content) const {
  fs::create_directories((folder_ / name).parent_path());
  std::ofstream(folder_ / name, std::ios::binary) << content;
  return path(name);
}

std::string Sandbox::read(const std::string& name) const { return read_file(folder_ / name); }

std::vector<std::string> Sandbox::files() const {
  std::vector<std::string> names;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder_)) {
    if (!entry.is_directory()) names.push_back(entry.path().lexically_relative(folder_));
  }
  std::sort(names.begin(), names.end());
  return names;
}

Outcome Sandbox::run(const std::string& command) const {
  setenv("SOURCE", GLINT_SOURCE_DIR, 1);
  setenv("COMMANDS", GLINT_COMMAND_DIR, 1);
  setenv("SANDBOX", root_.c_str(), 1);
  std::ofstream(root_ / "script") << command << '\n';
  const int status = std::system(
      R"(cd "$SANDBOX/work" && PATH="$COMMANDS:$PATH" timeout 900 bash ../script </dev/null >../out 2>../err)");
  return {WEXITSTATUS(status), read_file(root_ / "out"), read_file(root_ / "err")};
}

std::string read_file(const fs::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

}  // namespace glint::test
