/// @file
/// A folder with two small scenes, a.xml and u.xml, for tests of the commands.
#pragma once

#include "image/picture_file.h"
#include "tests/support/files.h"
#include "tests/support/scenes.h"

namespace glint::test {

class Command : public ::testing::Test {
 protected:
  Command() {
    box.write("a.xml", kMetu);
    box.write("u.xml", kUppsala);
  }

  [[nodiscard]] Picture picture(const std::string& name) const { return load_picture(box.path(name)); }

  /// Standard output, of a command that must succeed.
  std::string ok(const std::string& command) const {
    const Outcome outcome = box.run("set -e; " + command);
    EXPECT_EQ(outcome.status, 0) << command << '\n' << outcome.err;
    return outcome.out;
  }

  void expect_failure(const std::string& command, int status, const std::string& message) const {
    const Outcome outcome = box.run(command);
    EXPECT_EQ(outcome.status, status) << command;
    EXPECT_THAT(outcome.err, HasSubstr(message)) << command;
  }

  void write_two_cameras(const std::string& second_name) const {
    const std::size_t start = kMetu.find("<Camera ");
    const std::string camera = kMetu.substr(start, kMetu.find("</Cameras>") - start);
    box.write("two.xml",
              with(kMetu, camera, camera + with(with(camera, "out.ppm", second_name), "9 9", "4 2")));
  }

  Sandbox box;
};

}  // namespace glint::test
