// From a clone to an archive, a build, an installation and a package, all outside the checkout.
#include "tests/support/files.h"
#include "tests/support/scenes.h"

namespace glint::test {
namespace {

constexpr std::string_view kProgram = R"(#include <glint/glint.h>
#include <cstdio>
int main(int, char** argv) {
  try {
    const glint::Tracer tracer(argv[1]);
    glint::save(tracer.render(tracer.view_count() - 1), "library.ppm");
  } catch (const glint::Error& error) {
    std::puts(error.what());
  }
}
)";

// One test, since each step needs the build before it, and that takes a minute or two.
TEST(SlowPackaging, CloneArchiveInstallAndPackage) {
  const Sandbox box;
  box.write("a.xml", kMetu);
  box.write("program.cpp", kProgram);
  const auto step = [&](const std::string& command) {
    const Outcome outcome = box.run("set -e; unset MAKEFLAGS MESON_OPTIONS; " + command);
    EXPECT_EQ(outcome.status, 0) << command << '\n' << outcome.out << outcome.err;
    return outcome.out;
  };
  const std::string expected = step("raytracer a.xml -o -");
  ASSERT_THAT(expected, ::testing::StartsWith("P6\n9 9\n"));

  // A checkout that was unpacked from an archive has no history to clone.
  step(
      R"(if [ -e "$SOURCE/.git" ]; then git clone -q "file://$SOURCE" clone; else mkdir clone; tar -C "$SOURCE" --exclude=./build -c . | tar -C clone -x; fi)");
  step("make -C clone dist; mkdir entry; cd entry; tar -xf ../clone/raytracer.tar.gz; make");
  EXPECT_EQ(step("cd entry; ./raytracer ../a.xml; cat out.ppm"), expected);

  // A quick build has slow kernels for the machines that lack its own set, and says when it uses them.
  const Outcome capped = box.run("entry/raytracer --isa baseline a.xml -o -");
  EXPECT_EQ(capped.out, expected);
  EXPECT_EQ(capped.err.find("make ISAS=all") != std::string::npos, machine_isa() != Isa::kBaseline);
  EXPECT_THAT(step("entry/raytracer a.xml --stats -"), HasSubstr(name_of(machine_isa())));

  step(R"(make -C entry install PREFIX="$PWD/prefix")");
  EXPECT_EQ(step("prefix/bin/tracer - < a.xml"), expected);
  EXPECT_THAT(step("test ! -e prefix/bin/povray; prefix/lib/glint/bin/povray --version"), HasSubstr("Glint"));
  EXPECT_EQ(step("prefix/bin/raytracer --isa baseline a.xml 2>&1"), "");
  EXPECT_THAT(step("prefix/bin/raytracer-view --help"), HasSubstr("--compare"));
  step(
      "test -s prefix/share/man/man1/tracer.1; c++ program.cpp -o program "
      "$(PKG_CONFIG_PATH=prefix/lib/pkgconfig pkg-config --cflags --libs glint)");
  EXPECT_EQ(step("./program a.xml; cat library.ppm"), expected);
  EXPECT_THAT(step("./program missing.xml"), HasSubstr("missing.xml:1:1: cannot read the scene"));

  if (box.run("command -v dpkg-shlibdeps").status == 0) {
    step("entry/tools/make_deb \"$PWD/glint.deb\"");
    EXPECT_THAT(step("dpkg-deb -f glint.deb Depends"),
                ::testing::AllOf(HasSubstr("libtbb"), HasSubstr("libembree"), HasSubstr("libexpat"),
                                 HasSubstr("httplib")));
    EXPECT_EQ(step("dpkg-deb -f glint.deb Conflicts"), "pvm-dev\n");
    // The dependencies are those of this machine, which the empty root does not know of.
    const std::string dpkg =
        "PATH=$PATH:/usr/sbin:/sbin dpkg --root=\"$PWD/root\" --log=dpkg.log --force-not-root,depends ";
    step("mkdir -p root/var/lib/dpkg/{info,updates}; touch root/var/lib/dpkg/status; " + dpkg +
         "-i glint.deb");
    EXPECT_EQ(step("test -s root/usr/share/doc/glint/copyright; root/usr/bin/tracer a.xml -"), expected);
    step(
        "test -x root/usr/lib/glint/bin/povray; test -x root/usr/bin/raytracer-view; test -s "
        "root/usr/share/man/man1/raytracer-view.1");
    step(dpkg + "--purge glint; test ! -e root/usr/bin/tracer");
  }
  EXPECT_EQ(step("rm entry/out.ppm; make -s -C entry clean; diff <(cd entry; find . -type f | cut -c 3- | "
                 "sort) <(tar -tf clone/raytracer.tar.gz | grep -v /$ | sort)"),
            "");
}

}  // namespace
}  // namespace glint::test
