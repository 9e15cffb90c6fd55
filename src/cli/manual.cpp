#include "cli/manual.h"

#include "support/program.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

std::string roff(const std::string& text) {
  return "\\&" + replaced(replaced(text, "\\", "\\e"), "-", "\\-");
}

std::string bashCompletion(const std::vector<CommandHelp>& commands) {
  std::vector<std::string> names;
  std::string cases;
  for (const CommandHelp& command : commands) {
    if (command.name.find(' ') != std::string::npos) continue;
    std::vector<std::string> flags = {"--help"};
    for (const OptionHelp& option : command.options)
      flags.insert(flags.end(), option.flags.begin(), option.flags.end());
    names.push_back(command.name);
    cases += "    " + command.name + ") choices='" + joined(flags, " ") + "' ;;\n";
  }
  return "_tetrazoom() {\n  local word=${COMP_WORDS[COMP_CWORD]} choices=\n  case ${COMP_WORDS[1]} in\n" +
         cases + "  esac\n  [[ $word == -* ]] || choices=\n  [[ $COMP_CWORD != 1 ]] || choices='" +
         joined(names, " ") +
         " --help --version'\n  COMPREPLY=($(compgen -W \"$choices\" -- \"$word\"))\n}\ncomplete -o default "
         "-F _tetrazoom tetrazoom\n";
}

std::string fishCompletion(const std::vector<CommandHelp>& commands) {
  std::string script;
  for (const CommandHelp& command : commands) {
    if (command.name.find(' ') != std::string::npos) continue;
    script += "complete -c tetrazoom -f -n __fish_use_subcommand -a " + command.name + " -d " +
              shellWord(command.description) + "\n";
    for (const OptionHelp& option : command.options) {
      if (option.flags.empty()) continue;
      script += "complete -c tetrazoom -n '__fish_seen_subcommand_from " + command.name + "' -l " +
                option.flags.back().substr(2) + (option.value.empty() ? "" : " -r") + " -d " +
                shellWord(option.description) + "\n";
    }
  }
  return script;
}

}  // namespace

std::string manPage(const std::vector<CommandHelp>& commands) {
  std::string page = ".TH TETRAZOOM 1 \"\" \"tetrazoom " TETRAZOOM_VERSION
                     "\"\n.SH NAME\ntetrazoom \\- fractal videos from short YAML scenes\n"
                     ".SH SYNOPSIS\n.B tetrazoom\n.I command\n.RI [ options ]\n.SH COMMANDS\n";
  for (const CommandHelp& command : commands) {
    page += ".SS " + command.name + "\n" + roff(command.description) + "\n";
    for (const OptionHelp& option : command.options) {
      page += ".TP\n\\fB" + roff(joined(option.flags, ", ")) + "\\fR" + (option.flags.empty() ? "" : " ") +
              "\\fI" + roff(option.value) + "\\fR\n" + roff(option.description) + "\n";
    }
  }
  return page +
         ".SH EXIT STATUS\n0 done; 2 bad scene or usage; 1 any other failure; 130 interrupted.\n"
         ".SH FILES\nThe scene reference is in share/doc/tetrazoom, and example scenes are in "
         "share/tetrazoom/scenes, "
         "under the installation's prefix.\n";
}

std::string completionScript(const std::string& shell, const std::vector<CommandHelp>& commands) {
  if (shell == "fish") return fishCompletion(commands);
  return (shell == "zsh" ? "autoload -U +X bashcompinit && bashcompinit\n" : "") + bashCompletion(commands);
}

}  // namespace tetrazoom
