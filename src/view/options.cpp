#include "view/options.h"

#include "base/input_file.h"
#include "base/text.h"

namespace glint::view {

Options parse_options(std::span<char*> arguments) {
  Options options;
  std::vector<Option> table{{"--compare", "FILE", "Also show this picture, and how it differs.",
                             [&](const Argument& a) { options.compare = a.path(); }},
                            {"--port", "N", "Listen on this port, and not on any free one.",
                             [&](const Argument& a) { options.port = a.whole(1, 65535); }},
                            {"--no-browser", "", "Only print the address.",
                             [&](const Argument&) { options.opens_browser = false; }}};
  for (const Option& option : shared_options(options)) {
    table.push_back(option);
    if (option.name == std::string_view("--camera"))
      table.back().help = "Start with this camera, counting from 1.";
  }
  const std::vector<std::string> scenes =
      parse_arguments(arguments,
                      "Usage: raytracer-view [options] SCENE\nShows a scene or a mesh in the browser, "
                      "and redraws it whenever it is saved.",
                      table);
  if (scenes.size() != 1)
    throw UsageError(scenes.empty() ? "no scene was named" : "the viewer shows one scene at a time");
  if (scenes[0] == InputFile::kStandardInput || options.compare == InputFile::kStandardInput)
    throw UsageError("the viewer watches files, and cannot read standard input");
  options.scene = scenes[0];
  return options;
}

}  // namespace glint::view
