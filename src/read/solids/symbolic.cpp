#include "read/solids/symbolic.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>

namespace glint {
namespace {

/// Up to here a whole or a half power takes less time by multiplying.
constexpr double kLargestPowerByProducts = 64;

Symbolic power_by_products(Symbolic base, double exponent) {
  if (exponent < 0) return 1 / power_by_products(base, -exponent);
  if (exponent < 1) return exponent == 0 ? 1 : sqrt(base);
  if (std::fmod(exponent, 2) == 0) return square(power_by_products(base, exponent / 2));
  return power_by_products(base, exponent - 1) * base;
}

/// A cheaper way to the same number, where the second operand is constant.
std::optional<Symbolic> simplified(Operation operation, Symbolic a, double b) {
  if ((operation == Operation::kAdd && b == 0) || (operation == Operation::kMultiply && b == 1)) return a;
  if (operation == Operation::kMultiply && b == 0) return 0;
  if (operation == Operation::kSubtract) return a + -b;
  if (operation == Operation::kDivide) return a * (1 / b);
  if (operation == Operation::kPower && std::abs(b) <= kLargestPowerByProducts && std::fmod(b, 0.5) == 0)
    return power_by_products(a, b);
  return std::nullopt;
}

}  // namespace

Symbolic Symbolic::of(Operation operation, Symbolic a, Symbolic b, Symbolic c) {
  ProgramBuilder* const builder =
      a.builder_ != nullptr ? a.builder_ : (b.builder_ != nullptr ? b.builder_ : c.builder_);
  if (builder == nullptr) return apply(operation, a.number_, b.number_, c.number_);
  if (a.constant() && operation == Operation::kChoose) return a.number_ != 0 ? b : c;
  if (a.constant() && (operation == Operation::kAdd || operation == Operation::kMultiply)) std::swap(a, b);
  if (const std::optional<Symbolic> cheaper =
          b.constant() ? simplified(operation, a, b.number_) : std::nullopt)
    return *cheaper;
  return builder->add(operation, {a, b, c});
}

Symbolic ProgramBuilder::add(Operation operation, const std::array<Symbolic, 3>& operands,
                             std::int32_t slot) {
  // An older result would hold its register for too long.
  constexpr std::size_t kMostStepsBack = 128;
  for (std::size_t i = steps_.size(); i-- > first_shared_ && i + kMostStepsBack > steps_.size();) {
    const Step& step = steps_[i];
    if (step.operation == operation && step.slot == slot &&
        std::ranges::equal(step.operands, operands, &Symbolic::is))
      return {this, i};
  }
  steps_.push_back({operation, operands, slot});
  return {this, steps_.size() - 1};
}

Symbolic ProgramBuilder::add_spline(const PiecewiseCubic& spline, Symbolic at) {
  const std::ptrdiff_t slot = std::find(splines_.begin(), splines_.end(), spline) - splines_.begin();
  if (slot == std::ssize(splines_)) splines_.push_back(spline);
  return add(Operation::kSpline, {at}, static_cast<std::int32_t>(slot));
}

Symbolic ProgramBuilder::open_series(Symbolic first, Symbolic last) {
  steps_.push_back({Operation::kSeries, {first, last}});
  return {this, steps_.size() - 1};
}

Symbolic ProgramBuilder::close_series(Operation operation, Symbolic counter, Symbolic term) {
  steps_.push_back({operation, {counter, term}});
  first_shared_ = steps_.size();
  return {this, steps_.size() - 1};
}

std::vector<int> ProgramBuilder::count_uses(Symbolic result) const {
  std::vector<int> uses(steps_.size());
  if (!result.constant()) uses[result.step()] = 1;
  for (std::size_t i = steps_.size(); i-- > kInputs;) {
    for (const Symbolic operand : steps_[i].operands) {
      if (uses[i] > 0 && !operand.constant()) ++uses[operand.step()];
    }
  }
  return uses;
}

void ProgramBuilder::fuse_products(std::vector<int>& uses) {
  for (std::size_t i = kInputs; i < steps_.size(); ++i) {
    for (std::size_t side = 0; side < 2 && uses[i] > 0 && steps_[i].operation == Operation::kAdd; ++side) {
      const Symbolic term = steps_[i].operands[side];
      if (term.constant() || uses[term.step()] > 1 || steps_[term.step()].operation != Operation::kMultiply)
        continue;
      const Step& product = steps_[term.step()];
      steps_[i] = {Operation::kMultiplyAdd,
                   {product.operands[0], product.operands[1], steps_[i].operands[1 - side]}};
      uses[term.step()] = 0;
    }
  }
}

std::vector<std::vector<std::size_t>> ProgramBuilder::find_releases(Symbolic result,
                                                                    std::span<const int> uses) const {
  std::vector<std::size_t> last_use(steps_.size());
  if (!result.constant()) last_use[result.step()] = steps_.size();
  std::vector<std::size_t> series_ends;  // Of those that the step is in, the outermost first.
  const auto start_of = [&](std::size_t end) { return steps_[end].operands[0].step(); };
  for (std::size_t i = steps_.size(); i-- > kInputs;) {
    if (uses[i] == 0) continue;
    if (steps_[i].operation > Operation::kSeries) series_ends.push_back(i);
    if (steps_[i].operation == Operation::kSeries) series_ends.pop_back();
    for (const Symbolic operand : steps_[i].operands) {
      if (operand.constant()) continue;
      // What comes into a series is needed at each of its turns.
      const auto entered = std::find_if(series_ends.begin(), series_ends.end(),
                                        [&](std::size_t end) { return start_of(end) > operand.step(); });
      last_use[operand.step()] =
          std::max(last_use[operand.step()], entered != series_ends.end() ? *entered : i);
    }
  }
  std::vector<std::vector<std::size_t>> releases(steps_.size() + 1);
  for (std::size_t i = 0; i < steps_.size(); ++i) releases[last_use[i]].push_back(i);
  return releases;
}

std::optional<Program> ProgramBuilder::finish(Symbolic result) && {
  std::vector<int> uses = count_uses(result);
  fuse_products(uses);
  const std::vector<std::vector<std::size_t>> releases = find_releases(result, uses);

  Program program{.splines = std::move(splines_)};
  std::vector<std::int32_t> register_of{0, 1, 2};
  register_of.resize(steps_.size());
  std::map<std::uint32_t, std::int32_t> constants;
  const auto operand_for = [&](Symbolic value) {
    if (!value.constant()) return register_of[value.step()];
    const auto number = static_cast<float>(value.number_);
    const auto [known, is_new] =
        constants.try_emplace(std::bit_cast<std::uint32_t>(number), program.constants.size());
    if (is_new) program.constants.emplace_back().fill(number);
    return ~known->second;
  };

  std::vector<std::int32_t> spare;
  for (auto i = static_cast<std::int32_t>(Program::kRegisters); i-- > static_cast<std::int32_t>(kInputs);)
    spare.push_back(i);
  std::vector<std::size_t> open_series;
  for (std::size_t i = kInputs; i < steps_.size(); ++i) {
    if (uses[i] == 0) continue;
    const auto& [operation, operands, slot] = steps_[i];
    for (const std::size_t done : releases[i]) spare.push_back(register_of[done]);
    if (spare.empty()) return std::nullopt;
    register_of[i] = spare.back();
    spare.pop_back();
    if (operation == Operation::kSeries) open_series.push_back(program.instructions.size());
    if (operation > Operation::kSeries) {
      program.instructions[open_series.back()].slot =
          static_cast<std::int32_t>(program.instructions.size() - open_series.back() - 1);
      open_series.pop_back();
    }
    program.instructions.push_back(
        {operation,
         register_of[i],
         {operand_for(operands[0]), operand_for(operands[1]), operand_for(operands[2])},
         slot});
  }
  program.result = operand_for(result);
  return program;
}

}  // namespace glint
