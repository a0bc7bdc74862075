#include "read/pov/language/builtin/predeclared.h"

#include <cmath>
#include <filesystem>

namespace glint::pov {

void predeclare(Parser& parser) {
  const ReadOptions& options = parser.context().options;
  Symbols& symbols = parser.symbols();
  const auto declare = [&](std::string_view name, double value) {
    symbols.declare(name, Numbers::scalar(value));
  };

  // A size that the user has left out gives POV-Ray's usual shape.
  constexpr double kAspect = 4.0 / 3;
  const double width = options.width.value_or(
      options.height ? static_cast<int>(std::lround(*options.height * kAspect)) : Camera{}.width);
  declare("image_width", width);
  declare("image_height", options.height ? *options.height : std::round(width / kAspect));

  const std::optional<PovCall>& call = options.pov_call;
  const FrameVariables frame = call ? call->frame : FrameVariables{};
  declare("frame_number", frame.frame_number);
  declare("initial_frame", frame.initial_frame);
  declare("final_frame", frame.final_frame);
  declare("clock_delta", frame.clock_delta);
  declare("initial_clock", frame.initial_clock);
  declare("final_clock", frame.final_clock);
  const std::filesystem::path input = call ? call->input_name : parser.context().diagnostics.file(0).path;
  symbols.declare("input_file_name", share(input.filename().string()));
  if (!call) return;
  for (const auto& [name, value] : call->declarations) declare(name, value);
  if (call->version) parser.set_version(*call->version);
}

}  // namespace glint::pov
