#include "cli/povray/keys.h"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <cmath>

#include "base/failure.h"
#include "base/number.h"
#include "base/text.h"

namespace glint::povray {
namespace {

/// A setting, and the call that it changes. The conversions throw Failure.
struct Value {
  const Setting& setting;
  Call& call;

  [[nodiscard]] const std::string& text() const { return setting.value; }
  [[noreturn]] void refuse(std::string_view why) const {
    throw Failure(fmt::format("{}: {}", setting.subject(), why));
  }
  void warn(std::string_view why) const {
    call.warnings.push_back(fmt::format("{}: {}", setting.subject(), why));
  }

  /// As in POV-Ray, any start of a word for yes will do.
  [[nodiscard]] bool flag() const {
    const std::string word = lower_case(text());
    const auto starts = [&](std::string_view whole) { return whole.starts_with(word); };
    if (starts("on") || starts("yes") || starts("true") || starts("1")) return true;
    if (!starts("off") && !starts("no") && !starts("false") && !starts("0"))
      warn("this is taken as off, as in POV-Ray");
    return false;
  }

  /// The longest number that starts `word`, if any does.
  [[nodiscard]] std::optional<double> leading_number(std::string_view word) const {
    constexpr std::size_t kLongest = 64;
    for (std::size_t length = std::min(word.size(), kLongest); length > 0; --length) {
      const std::optional<double> value = parse_number(word.substr(0, length));
      if (value && length < word.size()) warn(quote(word.substr(length)) + " is ignored, as in POV-Ray");
      if (value) return std::clamp(*value, -limits::kNumber, limits::kNumber);
    }
    return std::nullopt;
  }

  [[nodiscard]] double number() const {
    const std::optional<double> value = leading_number(text());
    if (!value) refuse(number_fault(text()));
    return *value;
  }

  /// POV-Ray cuts off a fraction, and takes the nearer end for what is out of range.
  [[nodiscard]] int whole(int least, int most = 1'000'000'000) const {
    return static_cast<int>(std::clamp<double>(number(), least, most));
  }
};

void set_bits(const Value& v, double bits) {
  v.call.format.bits = static_cast<int>(std::clamp(bits, 5.0, 16.0));
}

/// A letter, and then the bits or `g` for grey.
void set_file_type(const Value& v) {
  constexpr std::string_view kLetters = "npjtcbeh";
  constexpr std::array kKinds{PictureFormat::kPng,   PictureFormat::kPpm,      PictureFormat::kJpeg,
                              PictureFormat::kTarga, PictureFormat::kRleTarga, PictureFormat::kBmp,
                              PictureFormat::kExr,   PictureFormat::kRadiance};
  const std::string text = lower_case(v.text());
  const std::size_t index = text.empty() ? std::string_view::npos : kLetters.find(text[0]);
  if (index == std::string_view::npos) v.refuse("the file type is one of N, P, J, T, C, B, E and H");
  v.call.format.kind = kKinds[index];
  if (text.substr(1) == "g") {
    v.call.format.is_grey = true;
  } else if (const std::optional<double> bits = v.leading_number(text.substr(1))) {
    set_bits(v, *bits);
  } else if (text.size() > 1) {
    v.warn("only the first letter counts, as in POV-Ray");
  }
}

void set_file_gamma(const Value& v) {
  v.call.format.gamma = equal_ignoring_case(v.text(), "srgb") ? std::nullopt : std::optional(v.number());
  if (const double gamma = v.call.format.gamma.value_or(1); gamma < 0.01 || gamma > 100)
    v.refuse("the gamma is sRGB, or from 0.01 to 100");
}

void set_threshold(const Value& v) {
  v.call.antialiasing.threshold = v.number();
  if (v.call.antialiasing.threshold < 0) v.refuse("the threshold cannot be negative");
}

void declare(const Value& v) {
  const std::size_t sign = v.text().find('=');
  const std::string_view name = trim(std::string_view(v.text()).substr(0, sign));
  if (name.empty() || sign == std::string::npos)
    return v.warn("this declares nothing: write Declare=NAME=NUMBER");
  const std::optional<double> value = v.leading_number(trim(std::string_view(v.text()).substr(sign + 1)));
  if (!value) v.warn("only a number can be declared, so this is 0, as in POV-Ray");
  v.call.scene.declarations.emplace_back(name, value.value_or(0));
}

/// A word for yes stands for the usual name.
template <Stream kStream>
void set_log_file(const Value& v) {
  constexpr std::array kUsualNames{"debug.out", "fatal.out",   "render.out",
                                   "stats.out", "warning.out", "alltext.out"};
  const std::string word = lower_case(v.text());
  v.call.logging.files[kStream] = is_listed(word, "on yes true 1")
                                      ? kUsualNames[kStream]
                                      : (is_listed(word, "off no false 0") ? "" : v.text());
}

template <Stream kStream>
void set_console(const Value& v) {
  v.call.logging.to_console[kStream] = v.flag();
}

void set_unsupported(const Value& v) {
  std::erase_if(v.call.unsupported,
                [&](const Setting& earlier) { return equal_ignoring_case(earlier.key, v.setting.key); });
  if (v.flag()) v.call.unsupported.push_back(v.setting);
}

void refuse_command(const Value& v) {
  if (v.text().empty()) return;
  v.call.shell_keys.push_back(v.setting.key);
  v.warn("Glint runs no commands, so this is ignored");
}

struct Key {
  std::string_view names;  ///< With spaces between them.
  void (*apply)(const Value&);
};

using V = const Value&;

constexpr auto kKeys = std::to_array<Key>({
    {"Input_File_Name", [](V v) { v.call.scene.input_name = v.text(); }},
    {"Include_Header", [](V v) { v.call.scene.header = v.text(); }},
    {"Library_Path", [](V v) { v.call.libraries.push_back(v.text()); }},
    {"Declare", declare},
    {"Version", [](V v) { v.call.scene.version = v.number(); }},
    {"Quality", [](V v) { v.call.scene.quality = v.whole(0, PovCall::kFullQuality); }},
    {"Width", [](V v) { v.call.width = v.whole(0); }},
    {"Height", [](V v) { v.call.height = v.whole(0); }},
    {"Start_Column", [](V v) { v.call.columns.start = v.number(); }},
    {"End_Column", [](V v) { v.call.columns.end = v.number(); }},
    {"Start_Row", [](V v) { v.call.rows.start = v.number(); }},
    {"End_Row", [](V v) { v.call.rows.end = v.number(); }},
    {"Work_Threads", [](V v) { v.call.threads = v.whole(1, 512); }},

    {"Antialias", [](V v) { v.call.antialiasing.is_on = v.flag(); }},
    {"Antialias_Threshold", set_threshold},
    {"Antialias_Depth", [](V v) { v.call.antialiasing.depth = v.whole(1, 9); }},
    {"Sampling_Method", [](V v) { v.call.antialiasing.is_recursive = v.whole(1, 2) == 2; }},
    {"Jitter", [](V v) { v.call.antialiasing.jitters = v.flag(); }},
    {"Jitter_Amount", [](V v) { v.call.antialiasing.jitter_amount = v.number(); }},

    {"Output_File_Name", [](V v) { v.call.output_name = v.text(); }},
    {"Output_File_Type", set_file_type},
    {"Output_to_File", [](V v) { v.call.writes_picture = v.flag(); }},
    {"Output_Alpha", [](V v) { v.call.format.has_alpha = v.flag(); }},
    {"Bits_Per_Color Bits_Per_Colour", [](V v) { set_bits(v, v.number()); }},
    {"Grayscale_Output Greyscale_Output", [](V v) { v.call.format.is_grey = v.flag(); }},
    {"Compression", [](V v) { v.call.compression = v.whole(0); }},
    {"File_Gamma", set_file_gamma},
    {"Continue_Trace", [](V v) { v.call.keeps_finished = v.flag(); }},
    {"Create_Ini", [](V v) { v.call.ini_name = v.text(); }},

    {"Clock", [](V v) { v.call.animation.clock = v.number(); }},
    {"Initial_Frame", [](V v) { v.call.animation.initial_frame = v.whole(0); }},
    {"Final_Frame", [](V v) { v.call.animation.final_frame = v.whole(-1); }},
    {"Initial_Clock", [](V v) { v.call.animation.initial_clock = v.number(); }},
    {"Final_Clock", [](V v) { v.call.animation.final_clock = v.number(); }},
    {"Subset_Start_Frame", [](V v) { v.call.animation.subset_start = v.number(); }},
    {"Subset_End_Frame", [](V v) { v.call.animation.subset_end = v.number(); }},
    {"Frame_Step", [](V v) { v.call.animation.step = v.whole(1); }},
    {"Cyclic_Animation", [](V v) { v.call.animation.is_cyclic = v.flag(); }},

    {"Verbose", [](V v) { v.call.logging.shows_progress = v.flag(); }},
    {"Warning_Level", [](V v) { v.call.logging.to_console[kWarning] = v.whole(0) > 0; }},
    {"Append_File", [](V v) { v.call.logging.appends = v.flag(); }},
    {"All_Console", [](V v) { v.call.logging.to_console.fill(v.flag()); }},
    {"Debug_Console", set_console<kDebug>},
    {"Fatal_Console", set_console<kFatal>},
    {"Render_Console", set_console<kRender>},
    {"Statistic_Console", set_console<kStatistic>},
    {"Warning_Console", set_console<kWarning>},
    {"All_File", set_log_file<kAllStreams>},
    {"Debug_File", set_log_file<kDebug>},
    {"Fatal_File", set_log_file<kFatal>},
    {"Render_File", set_log_file<kRender>},
    {"Statistic_File", set_log_file<kStatistic>},
    {"Warning_File", set_log_file<kWarning>},

    {"Dither Field_Render Real_Time_Raytracing Clockless_Animation Radiosity_To_File", set_unsupported},
    {"Pre_Scene_Command Post_Scene_Command Pre_Frame_Command Post_Frame_Command User_Abort_Command "
     "Fatal_Error_Command",
     refuse_command},

    // These are about POV-Ray's window or its ways of working, or serve a key above that is not obeyed.
    {"Display Display_Gamma Video_Mode Palette Pause_When_Done Test_Abort Test_Abort_Count "
     "Preview_Start_Size Preview_End_Size Draw_Vistas "
     "Bounding Bounding_Method Bounding_Threshold BSP_BaseAccessCost BSP_ChildAccessCost BSP_ISectCost "
     "BSP_MaxDepth BSP_MissChance Light_Buffer Vista_Buffer Remove_Bounds Split_Unions "
     "Render_Block_Size Render_Block_Step Render_Pattern Max_Image_Buffer_Memory High_Reproducibility "
     "Antialias_Gamma Dither_Method Odd_Field "
     "Radiosity_File_Name Radiosity_From_File Radiosity_Vain_Pretrace "
     "Pre_Scene_Return Post_Scene_Return Pre_Frame_Return Post_Frame_Return User_Abort_Return "
     "Fatal_Error_Return",
     [](V /*v*/) {}},
});

}  // namespace

void apply_settings(std::span<const Setting> settings, Call& call) {
  std::vector<std::string_view> names;
  std::vector<const Key*> keys;
  for (const Key& key : kKeys) {
    for (const std::string_view name : split_words(key.names)) names.push_back(name);
    keys.resize(names.size(), &key);
  }
  for (const Setting& setting : settings) {
    const auto found = std::ranges::find_if(
        names, [&](std::string_view name) { return equal_ignoring_case(name, setting.key); });
    if (found == names.end())
      throw Failure(fmt::format("{}there is no option {}; the nearest is {}", setting.place,
                                quote(setting.key), nearest_name(setting.key, names)));
    keys[found - names.begin()]->apply({setting, call});
  }
}

}  // namespace glint::povray
