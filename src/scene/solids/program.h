/// @file
/// A function of a point, as steps that the kernels take for many points at once.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "scene/solids/spline.h"

namespace glint {

enum class Operation : std::uint8_t {
  kAdd,
  kSubtract,
  kMultiply,
  kDivide,
  kMultiplyAdd,
  kMin,
  kMax,
  kPower,
  kAtan2,
  kLess,
  kAtMost,
  kEqual,
  kUnequal,  ///< These give 1 or 0.
  kChoose,   ///< The second operand, or if the first is 0 the third.
  kAbs,
  kSqrt,
  kFloor,
  kTruncate,
  kSin,
  kCos,
  kAsin,
  kExp,
  kLog,
  kTanh,
  kSinh,
  kAsinh,
  kAtanh,
  kNoise,   ///< At the point that the operands are. Its slot is the generator, or 0 for the scene's.
  kSpline,  ///< Its slot is in Program::splines.
  kRed,
  kGreen,
  kBlue,
  kFilter,
  kTransmit,
  kGrey,    ///< Of the slot's texture, at the point that the operands are.
  kSeries,  ///< Counts from its first operand to its second, and takes as many steps as its slot says for
            ///< each number.
  kSum,
  kProduct,  ///< One of these follows those steps. Its second operand is the term.
};

/// For an operation before kNoise.
double apply(Operation operation, double a, double b = 0, double c = 0);

struct Instruction {
  Operation operation;
  std::int32_t result;                   ///< A register.
  std::array<std::int32_t, 3> operands;  ///< Registers, or for ~n the constant n.
  std::int32_t slot = 0;

  bool operator==(const Instruction&) const = default;
};

struct Program {
  static constexpr std::size_t kRegisters = 512;  ///< The first three start with the point.
  /// How often the series in one run may count, in all.
  static constexpr int kMostTerms = 10'000;

  /// A constant fills the widest packet, so that it is read as a register is.
  using Constant = std::array<float, 16>;

  std::vector<Instruction> instructions;
  std::vector<Constant> constants;
  std::vector<PiecewiseCubic> splines;
  std::int32_t result = 0;  ///< An operand.

  bool operator==(const Program&) const = default;
};

/// A program, and the entries of Scene::textures for its slots.
struct BoundProgram {
  Program program;
  std::vector<std::int32_t> textures;

  bool operator==(const BoundProgram&) const = default;
};

}  // namespace glint
