/// @file
/// Runs a Program.
#pragma once

#include "kernels/packet/functions/arithmetic.h"
#include "kernels/packet/texturing/context.h"
#include "kernels/packet/texturing/lattice.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// A program's registers, for as many runs as its owner makes.
class ProgramRunner {
 public:
  /// `textures` are for the program's slots.
  HWY_INLINE ProgramRunner(const Scene& scene, const Program& program, std::span<const std::int32_t> textures)
      : scene_(scene), program_(program), textures_(textures) {}

  HWY_INLINE Float operator()(const Vector& point, Mask lanes) {
    registers_[0] = point.x;
    registers_[1] = point.y;
    registers_[2] = point.z;
    terms_left_ = splat(Program::kMostTerms);
    run(program_.instructions, lanes);
    return read(program_.result);
  }

  /// Whether the last run had to cut a series short.
  HWY_INLINE Mask was_cut_short() const { return ~greater(terms_left_, 0); }

 private:
  HWY_INLINE Float read(std::int32_t operand) const {
    static_assert(sizeof(Program::Constant) >= sizeof(Float));
    return hn::LoadU(kFloats, operand < 0 ? program_.constants[~operand].data()
                                          : reinterpret_cast<const float*>(&registers_[operand]));
  }

  HWY_NOINLINE void run(std::span<const Instruction> steps, Mask lanes) {
    for (const Instruction* step = steps.data(); step != steps.data() + steps.size(); ++step) {
      if (HWY_UNLIKELY(step->operation == Operation::kSeries)) {
        run_series(step, lanes);
        step += step->slot + 1;
      } else {
        registers_[step->result] = result_of(*step, lanes);
      }
    }
  }

  HWY_INLINE Float result_of(const Instruction& step, Mask lanes) const {
    const auto truth = [](Mask holds) GLINT_INLINED { return zero_unless(holds, splat(1.0F)); };
    const Float a = read(step.operands[0]);
    const auto b = [&]() GLINT_INLINED { return read(step.operands[1]); };
    const auto c = [&]() GLINT_INLINED { return read(step.operands[2]); };
    switch (step.operation) {
      case Operation::kAdd: return a + b();
      case Operation::kSubtract: return a - b();
      case Operation::kMultiply: return a * b();
      case Operation::kDivide: return a / b();
      case Operation::kMultiplyAdd: return fma(a, b(), c());
      case Operation::kMin: return min(a, b());
      case Operation::kMax: return max(a, b());
      case Operation::kLess: return truth(a < b());
      case Operation::kAtMost: return truth(a <= b());
      case Operation::kEqual: return truth(hn::Eq(a, b()));
      case Operation::kUnequal: return truth(~hn::Eq(a, b()));
      case Operation::kChoose: return select(hn::Eq(a, splat(0.0F)), c(), b());
      case Operation::kAbs: return abs(a);
      case Operation::kSqrt: return sqrt(a);
      case Operation::kFloor: return floor(a);
      case Operation::kTruncate: return hn::Trunc(a);
      default:
        return step.operation < Operation::kNoise ? apply_elementary(step.operation, a, b())
                                                  : look_up(step, {a, b(), c()}, lanes);
    }
  }

  HWY_NOINLINE Float look_up(const Instruction& step, const Vector& point, Mask lanes) const {
    if (step.operation == Operation::kNoise)
      return scalar_noise(lanes, point, step.slot != 0 ? step.slot : scene_.noise_generator);
    if (step.operation == Operation::kSpline)
      return lane_by_lane(point.x, [&](float t) { return program_.splines[step.slot].at(t); });
    auto [color, filter, transmit] =
        evaluate_texture(scene_, textures_[step.slot], lanes, {point, splat(0.0F), no_surface, 0, nullptr});
    const std::array channels{color.x, color.y, color.z, filter, transmit, greyscale(color)};
    return channels[static_cast<int>(step.operation) - static_cast<int>(Operation::kRed)];
  }

  HWY_NOINLINE void run_series(const Instruction* series, Mask lanes) {
    const Instruction& end = series[series->slot + 1];
    const Float last = read(series->operands[1]);
    Float total = splat(end.operation == Operation::kSum ? 0.0F : 1.0F);
    for (Float counter = read(series->operands[0]);; counter = counter + 1.0F) {
      lanes = lanes & (counter <= last) & ~was_cut_short();
      if (none(lanes)) break;
      terms_left_ = select(lanes, terms_left_ - splat(1), terms_left_);
      registers_[series->result] = counter;
      run({series + 1, &end}, lanes);
      const Float term = read(end.operands[1]);
      total = select(lanes, end.operation == Operation::kSum ? total + term : total * term, total);
    }
    registers_[end.result] = total;
  }

  Float registers_[Program::kRegisters];
  Int terms_left_;
  const Scene& scene_;
  const Program& program_;
  std::span<const std::int32_t> textures_;
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
