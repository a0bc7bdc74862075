#include "cli/povray/switches.h"

#include <array>

#include "base/failure.h"
#include "base/text.h"

namespace glint::povray {
namespace {

struct Switch {
  std::string_view letters;
  std::string_view
      flag;  ///< The key that + turns on and - turns off, if any. The value may then be left out.
  std::string_view value;   ///< The key for what follows the letters, if anything may.
  bool takes_text = false;  ///< Otherwise it takes a number.

  [[nodiscard]] bool fits(std::string_view text) const {
    if (!equal_ignoring_case(text.substr(0, letters.size()), letters)) return false;
    return text.size() == letters.size() || takes_text ||
           (!value.empty() && !is_letter(text[letters.size()]));
  }
};

constexpr auto kSwitches = std::to_array<Switch>({
    {"A", "Antialias", "Antialias_Threshold"},
    {"AG", "", "Antialias_Gamma"},
    {"AM", "", "Sampling_Method"},
    {"B", "Bounding", ""},
    {"BM", "", "Bounding_Method"},
    {"BS", "", "Render_Block_Size"},
    {"C", "Continue_Trace", ""},
    {"D", "Display", "Video_Mode", true},
    {"EC", "", "End_Column"},
    {"EF", "", "Subset_End_Frame"},
    {"EP", "", "Preview_End_Size"},
    {"ER", "", "End_Row"},
    {"F", "Output_to_File", "Output_File_Type", true},
    {"GA", "All_Console", "All_File", true},
    {"GD", "Debug_Console", "Debug_File", true},
    {"GF", "Fatal_Console", "Fatal_File", true},
    {"GI", "", "Create_Ini", true},
    {"GP", "Display", ""},
    {"GR", "Render_Console", "Render_File", true},
    {"GS", "Statistic_Console", "Statistic_File", true},
    {"GW", "Warning_Console", "Warning_File", true},
    {"H", "", "Height"},
    {"HI", "", "Include_Header", true},
    {"HR", "High_Reproducibility", ""},
    {"I", "", "Input_File_Name", true},
    {"J", "Jitter", "Jitter_Amount"},
    {"K", "", "Clock"},
    {"KC", "Cyclic_Animation", ""},
    {"KF", "", "Final_Clock"},
    {"KFF", "", "Final_Frame"},
    {"KFI", "", "Initial_Frame"},
    {"KI", "", "Initial_Clock"},
    {"KLA", "Clockless_Animation", ""},
    {"L", "", "Library_Path", true},
    {"MB", "Bounding", "Bounding_Threshold"},
    {"MI", "", "Max_Image_Buffer_Memory"},
    {"MV", "", "Version"},
    {"O", "", "Output_File_Name", true},
    {"P", "Pause_When_Done", ""},
    {"Q", "", "Quality"},
    {"R", "", "Antialias_Depth"},
    {"RF", "", "Radiosity_File_Name", true},
    {"RFI", "Radiosity_From_File", ""},
    {"RFO", "Radiosity_To_File", ""},
    {"RP", "", "Render_Pattern"},
    {"RS", "", "Render_Block_Step"},
    {"RTR", "Real_Time_Raytracing", ""},
    {"RVP", "Radiosity_Vain_Pretrace", ""},
    {"SC", "", "Start_Column"},
    {"SF", "", "Subset_Start_Frame"},
    {"SP", "", "Preview_Start_Size"},
    {"SR", "", "Start_Row"},
    {"STP", "", "Frame_Step"},
    {"SU", "Split_Unions", ""},
    {"TH", "Dither", "Dither_Method", true},
    {"UA", "Output_Alpha", ""},
    {"UD", "Draw_Vistas", ""},
    {"UF", "Field_Render", ""},
    {"UL", "Light_Buffer", ""},
    {"UO", "Odd_Field", ""},
    {"UR", "Remove_Bounds", ""},
    {"UV", "Vista_Buffer", ""},
    {"V", "Verbose", ""},
    {"W", "", "Width"},
    {"WL", "", "Warning_Level"},
    {"WT", "", "Work_Threads"},
    {"X", "Test_Abort", "Test_Abort_Count"},
});

}  // namespace

std::vector<Setting> settings_of_switch(const Setting& from) {
  const std::string_view text = std::string_view(from.written).substr(1);
  const Switch* found = nullptr;
  for (const Switch& each : kSwitches) {
    if (each.fits(text) && (found == nullptr || each.letters.size() > found->letters.size())) found = &each;
  }
  if (found == nullptr) throw Failure(from.place + "there is no option " + quote(from.written));
  const std::string value(text.substr(found->letters.size()));
  if (value.empty() && found->flag.empty())
    throw Failure(from.subject() + " needs a value, with no space before it");

  std::vector<Setting> settings;
  if (!found->flag.empty())
    settings.push_back(
        {std::string(found->flag), from.written[0] == '+' ? "on" : "off", from.place, from.written});
  if (!value.empty()) settings.push_back({std::string(found->value), value, from.place, from.written});
  return settings;
}

}  // namespace glint::povray
