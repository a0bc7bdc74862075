// POV-Ray's functions, splines, and questions about objects. known_pixels.txt holds those of functions.inc.
#include "tests/support/pov_scenes.h"

namespace glint::test {
namespace {

TEST(PovFunctions, TheKernelsGiveWhatTheParserDoes) {
  for (const std::string formula :
       {"x + y * z - x / y", "pow(x, 3) + pow(x, y) + pow(y, 2)", "min(x, y, z) * max(x, y, z)",
        "abs(y) + sqrt(x)", "sin(x) + cos(y) + tan(z)", "asin(x) + acos(y) + atan(z) + atan2(y, x)",
        "sinh(x) + cosh(y) + tanh(z)", "asinh(y) + acosh(z) + atanh(x)", "exp(y) + ln(x) + log(z)",
        "floor(y) + ceil(z) + int(5 * y) + mod(z, x) + div(z, y)", "select(y, x, z) + select(x, 1, 2, 3)",
        "(x < y) + 2 * (x >= y) + 4 * (x = x) + 8 * (x != z & y <= 0 | !z)", "degrees(x) - radians(z)",
        "sum(I, 1, 4, x * I) + prod(I, 1, 2 * z, I + y)", "S(z).y + T(x, y, z).z", "P(x, y, z).red"}) {
    const std::string declared =
        "#declare S = function { spline { natural_spline 0, 0, 1, <1, 2, 3>, 2, -y, 3, z } }"
        "#declare T = function { transform { rotate 40 translate z } } #declare P = function { pigment { "
        "agate } }"
        "#declare F = function { " +
        formula +
        " } #declare V = F(0.3, -0.7, 1.9);"
        "#macro Below(Limit) #local O = isosurface { function { F(x, y, z) } threshold Limit max_gradient "
        "1e9 contained_by { box { -2, 2 } } }"
        "inside(O, <0.3, -0.7, 1.9>) #end";
    EXPECT_EQ(value_of("<Below(V - 1e-4), Below(V + 1e-4), 0>", declared), (Vec3f{0, 1, 0})) << formula;
  }
}

TEST(PovFunctions, ASharedPartIsWorkedOutOnce) {
  const auto steps = [](const std::string& formula) {
    const Scene scene = parse("isosurface { function { " + formula + " } max_gradient 99 }");
    return scene.shapes.of<Isosurface>().at(0).function->instructions.size();
  };
  EXPECT_EQ(steps("x * sqrt(2 + 7)"), 1);
  EXPECT_EQ(steps("sin(x) * sin(x)"), 2);
}

TEST(PovFunctions, SplinesPassThroughTheirPointsAndStayAtTheirEnds) {
  const std::string declared =
      "#declare S = spline { 3, <9, 0, 1>, 0, 0, 1, <1, 2, 1>, 2, <4, 0, 1>, 4, <16, 0, 1> }";
  EXPECT_EQ(value_of("S(1.5)", declared), (Vec3f{2.5F, 1, 1}));
  EXPECT_EQ(value_of("S(-5) + S(9)", declared), (Vec3f{16, 0, 1}));
  for (const std::string kind : {"linear_spline", "quadratic_spline", "cubic_spline", "natural_spline"})
    EXPECT_EQ(value_of("S(2, " + kind + ")", declared), (Vec3f{4, 0, 1})) << kind;
  // These two follow the parabola that x is.
  EXPECT_FLOAT_EQ(value_of("S(1.5, quadratic_spline)", declared).x, 2.25F);
  EXPECT_FLOAT_EQ(value_of("S(1.5, cubic_spline)", declared).x, 2.25F);
  EXPECT_THAT(errors_of("#declare S = spline { linear_spline } sphere { S(0), 1 }"),
              HasSubstr("a spline needs at least one point"));
}

TEST(PovFunctions, TraceSeesCutsAndGivesZeroForAMiss) {
  const std::string declared = "#declare N = y; #declare O = difference { box { -1, 1 } sphere { -z, 0.5 } }";
  EXPECT_LT(length(value_of("trace(O, -5 * z, 2 * z)", declared) - Vec3f{0, 0, -0.5F}), 1e-6);
  EXPECT_EQ(value_of("trace(O, -5 * z, y, N) + N", declared), Vec3f{});
  EXPECT_EQ(value_of("<inside(O, 0), inside(O, -0.9 * z), inside(O, 2)>", declared), (Vec3f{1, 0, 0}));
}

TEST(PovFunctions, VturbulenceHasPovRaysValue) {
  EXPECT_LT(
      length(value_of("vturbulence(2, 0.5, 4, <0.3, 1.7, -2.2>)") - Vec3f{0.11083F, 0.23164F, 0.12386F}),
      1e-4);
}

TEST(PovFunctions, NowCountsDaysFromTheYear2000) {
  constexpr double kDaysFrom1970 = 10'957;
  EXPECT_NEAR(value_of("now").x, static_cast<double>(std::time(nullptr)) / 86'400 - kDaysFrom1970, 0.01);
}

}  // namespace
}  // namespace glint::test
