#include "program/arguments.h"

#include <fmt/format.h>
#include <getopt.h>

#include <algorithm>
#include <cmath>

#include "base/number.h"
#include "base/text.h"
#include "program/help.h"
#include "scene/limits.h"

namespace glint {
namespace {

/// What getopt_long() returns for an operand, when its short options start with '-'.
constexpr int kOperand = 1;
constexpr int kLongOption = 2;

const Option& find_option(std::span<const Option> options, std::string_view name) {
  std::vector<std::string_view> names;
  for (const Option& option : options) {
    for (const char* const spelling : {option.name, option.long_name}) {
      if (spelling == nullptr) continue;
      if (name == spelling) return option;
      names.emplace_back(spelling);
    }
  }
  const std::string hint =
      name.starts_with("--") ? fmt::format("; the nearest is {}", nearest_name(name, names)) : "";
  throw UsageError(fmt::format("there is no option {}{}", quote(name), hint));
}

bool is_meant_as_number(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789+-.,eE") == std::string_view::npos;
}

/// The table in the two forms that getopt_long() wants.
struct GetoptTables {
  std::string short_options = "-:h:";
  std::vector<option> long_options;

  explicit GetoptTables(std::span<const Option> options) {
    for (const Option& entry : options) {
      const bool is_long = entry.name[1] == '-';
      if (const char* const name = is_long ? entry.name : entry.long_name) {
        const int with_value = entry.may_lack_value() ? optional_argument : required_argument;
        long_options.push_back(
            {name + 2, entry.value.empty() ? no_argument : with_value, nullptr, kLongOption});
      }
      if (!is_long) {
        short_options += fmt::format("{}{}", entry.name[1], entry.value.empty() ? "" : ":");
      }
    }
    long_options.push_back({});
  }
};

}  // namespace

std::string Argument::path() const {
  if (text.empty()) throw UsageError(fmt::format("{} needs a name", option));
  return std::string(text);
}

double Argument::number(double least, double most) const {
  const std::optional<double> value = parse_number(text);
  if (!value) throw UsageError(fmt::format("{}: {}", option, number_fault(text)));
  if (*value < least || *value > most) {
    throw UsageError(fmt::format("{}: {} is outside the limits of {} to {}", option, text, least, most));
  }
  return *value;
}

int Argument::whole(int least, int most) const {
  const double value = number(least, most);
  if (value != std::floor(value)) throw UsageError(fmt::format("{}: {} is not a whole number", option, text));
  return static_cast<int>(value);
}

std::vector<Argument> Argument::parts(std::size_t count) const {
  if (static_cast<std::size_t>(std::count(text.begin(), text.end(), ',')) + 1 != count) {
    throw UsageError(
        fmt::format("{} needs {} numbers with commas between them, not {}", option, count, quote(text)));
  }
  std::vector<Argument> all;
  for (std::size_t start = 0; all.size() < count; start = text.find(',', start) + 1)
    all.push_back({option, trim(text.substr(start, text.find(',', start) - start))});
  return all;
}

std::vector<int> Argument::wholes(std::size_t count, int most) const {
  std::vector<int> values;
  for (const Argument& part : parts(count)) values.push_back(part.whole(0, most));
  return values;
}

Vec3d Argument::point() const {
  const std::vector<Argument> all = parts(3);
  const auto coordinate = [&](int axis) {
    return all[axis].number(-limits::kCoordinate, limits::kCoordinate);
  };
  return {coordinate(0), coordinate(1), coordinate(2)};
}

double Argument::angle() const { return number(1e-6, 179); }

std::size_t Argument::choice(std::span<const std::string_view> names) const {
  std::string listed;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (names[i] == text) return i;
    listed += fmt::format("{}{}", i == 0 ? "" : ", ", names[i]);
  }
  throw UsageError(fmt::format("{} cannot be {}: it is one of {}", option, quote(text), listed));
}

void add_options(std::vector<Option>& all, std::string_view section, const std::vector<Option>& options) {
  for (const Option& option : options) {
    const auto last =
        std::find_if(all.rbegin(), all.rend(), [&](const Option& each) { return each.section == section; });
    all.insert(last == all.rend() ? all.end() : last.base(), option)->section = section;
  }
}

std::vector<std::string> parse_arguments(std::span<char*> arguments, std::string_view synopsis,
                                         std::span<const Option> options) {
  std::vector<Option> all(options.begin(), options.end());
  all.push_back({"--help", "", "Print this text.",
                 [&](const Argument&) { throw EarlyAnswer{help_text(synopsis, all)}; }, nullptr,
                 "About Glint"});
  all.push_back({"--version", "", "Print the version.",
                 [](const Argument&) { throw EarlyAnswer{"Glint " GLINT_VERSION "\n"}; }, nullptr,
                 "About Glint"});
  const GetoptTables tables(all);

  std::vector<std::string> operands;
  optind = 0;
  for (;;) {
    const std::size_t at = std::max(optind, 1);
    const int code = getopt_long(static_cast<int>(arguments.size()), arguments.data(),
                                 tables.short_options.c_str(), tables.long_options.data(), nullptr);
    if (code == -1) break;
    if (code == kOperand) {
      operands.emplace_back(optarg);
      continue;
    }
    // Long names are looked up as typed: an abbreviation that works today could break when an option is
    // added.
    const std::string_view typed = arguments[at];
    const bool is_faulty = code == '?' || code == ':';
    std::string name = typed.starts_with("--")
                           ? std::string(typed.substr(0, typed.find('=')))
                           : std::string{'-', static_cast<char>(is_faulty ? optopt : code)};
    const std::string_view value = is_faulty || optarg == nullptr ? "" : optarg;
    const bool asks_for_help = typed == "-h" && !is_meant_as_number(value);
    const Option& option = find_option(all, asks_for_help ? "--help" : name);
    if (is_faulty && !asks_for_help) {
      throw UsageError(fmt::format("{} {}", name, code == ':' ? "needs a value" : "takes no value"));
    }
    option.apply({name, value, optarg != nullptr});
  }
  operands.insert(operands.end(), arguments.begin() + optind, arguments.end());
  return operands;
}

}  // namespace glint
