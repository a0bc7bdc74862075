/// @file
/// Numbers that may depend on a point. Arithmetic on them writes a Program, and on constants just gives the
/// constant.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "scene/index.h"
#include "scene/solids/program.h"

namespace glint {

class ProgramBuilder;

class Symbolic {
 public:
  // NOLINTNEXTLINE(google-explicit-constructor): formulas mix the two.
  Symbolic(double constant = 0) : number_(constant) {}

  [[nodiscard]] std::optional<double> constant() const {
    return builder_ == nullptr ? std::optional(number_) : std::nullopt;
  }

  /// For an operation before kNoise.
  [[gnu::noinline]] static Symbolic of(Operation operation, Symbolic a, Symbolic b = {}, Symbolic c = {});

  friend Symbolic operator+(Symbolic a, Symbolic b) { return of(Operation::kAdd, a, b); }
  friend Symbolic operator-(Symbolic a, Symbolic b) { return of(Operation::kSubtract, a, b); }
  friend Symbolic operator*(Symbolic a, Symbolic b) { return of(Operation::kMultiply, a, b); }
  friend Symbolic operator/(Symbolic a, Symbolic b) { return of(Operation::kDivide, a, b); }
  friend Symbolic operator-(Symbolic a) { return a * -1; }
  /// These give 1 or 0.
  friend Symbolic operator<(Symbolic a, Symbolic b) { return of(Operation::kLess, a, b); }
  friend Symbolic operator>(Symbolic a, Symbolic b) { return b < a; }

  friend Symbolic choose(Symbolic condition, Symbolic yes, Symbolic no) {
    return of(Operation::kChoose, condition, yes, no);
  }
  friend Symbolic min(Symbolic a, Symbolic b) { return of(Operation::kMin, a, b); }
  friend Symbolic max(Symbolic a, Symbolic b) { return of(Operation::kMax, a, b); }
  friend Symbolic pow(Symbolic a, Symbolic b) { return of(Operation::kPower, a, b); }
  friend Symbolic atan2(Symbolic y, Symbolic x) { return of(Operation::kAtan2, y, x); }
  friend Symbolic abs(Symbolic a) { return of(Operation::kAbs, a); }
  friend Symbolic sqrt(Symbolic a) { return of(Operation::kSqrt, a); }
  friend Symbolic floor(Symbolic a) { return of(Operation::kFloor, a); }
  friend Symbolic trunc(Symbolic a) { return of(Operation::kTruncate, a); }
  friend Symbolic sin(Symbolic a) { return of(Operation::kSin, a); }
  friend Symbolic cos(Symbolic a) { return of(Operation::kCos, a); }
  friend Symbolic exp(Symbolic a) { return of(Operation::kExp, a); }
  friend Symbolic log(Symbolic a) { return of(Operation::kLog, a); }
  friend Symbolic square(Symbolic a) { return a * a; }
  friend Symbolic fmod(Symbolic a, Symbolic b) { return a - trunc(a / b) * b; }

 private:
  friend ProgramBuilder;

  Symbolic(ProgramBuilder* builder, std::size_t step)
      : builder_(builder), number_(static_cast<double>(step)) {}
  [[nodiscard]] std::size_t step() const { return static_cast<std::size_t>(number_); }
  [[nodiscard]] bool is(Symbolic other) const {
    return builder_ == other.builder_ && number_ == other.number_;
  }

  ProgramBuilder* builder_ = nullptr;  ///< Null for a constant.
  double number_;                      ///< The constant, or the step that gives it.
};

using SymbolicPoint = std::array<Symbolic, 3>;

class ProgramBuilder {
 public:
  ProgramBuilder() = default;
  ProgramBuilder(const ProgramBuilder&) = delete;
  ProgramBuilder& operator=(const ProgramBuilder&) = delete;

  /// That the program runs at.
  SymbolicPoint point() { return {{{this, 0}, {this, 1}, {this, 2}}}; }
  [[nodiscard]] std::size_t size() const { return steps_.size(); }

  /// A step that has just been taken is not taken again.
  Symbolic add(Operation operation, const std::array<Symbolic, 3>& operands, std::int32_t slot = 0);
  Symbolic add_spline(const PiecewiseCubic& spline, Symbolic at);

  /// Returns the counter. What is worked out before close_series() may be used only for its term.
  Symbolic open_series(Symbolic first, Symbolic last);
  Symbolic close_series(Operation operation, Symbolic counter, Symbolic term);

  /// Leaves out the steps that the result does not need. Nothing if the registers are too few.
  [[nodiscard]] std::optional<Program> finish(Symbolic result) &&;

 private:
  struct Step {
    Operation operation;
    std::array<Symbolic, 3> operands;
    std::int32_t slot;
  };

  /// How often each step's result is used, which is 0 for one that is not needed.
  [[nodiscard]] std::vector<int> count_uses(Symbolic result) const;
  void fuse_products(std::vector<int>& uses);
  /// For each step, those whose results are not needed after it.
  [[nodiscard]] std::vector<std::vector<std::size_t>> find_releases(Symbolic result,
                                                                    std::span<const int> uses) const;

  static constexpr std::size_t kInputs = 3;

  std::vector<Step> steps_{kInputs};
  std::size_t first_shared_ = kInputs;  ///< Earlier steps may lie in a series that has closed.
  std::vector<PiecewiseCubic> splines_;
};

}  // namespace glint
