/// @file
/// Scratch folders and commands, for tests that use Glint as its users do.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace glint::test {

struct Outcome {
  int status;  ///< 128 + the signal, for a command that one killed.
  std::string out, err;
};

/// A new folder, which goes away with the object.
class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  [[nodiscard]] std::string path(const std::string& name) const { return folder_ / name; }

  /// Returns the file's path.
  std::string write(const std::string& name, std::string_view content) const;
  [[nodiscard]] std::string read(const std::string& name) const;

  /// All files below the folder, hidden ones too, in order.
  [[nodiscard]] std::vector<std::string> files() const;

  /// Runs a line of shell in the folder. The built commands are on the PATH, and $SOURCE is the checkout.
  Outcome run(const std::string& command) const;

 private:
  std::filesystem::path root_;
  std::filesystem::path folder_;
};

std::string read_file(const std::filesystem::path& path);

}  // namespace glint::test
