#include "cli/arguments.h"

#include <CLI/CLI.hpp>

#include "cli/commands.h"
#include "cli/manual.h"
#include "scene/table.h"
#include "shading/raw_channels.h"
#include "support/streams.h"

namespace tetrazoom {
namespace {

/// Declares the options of one command.
class Command {
 public:
  Command(CLI::App& parent, Arguments& arguments, const std::string& name, const std::string& description,
          std::function<int(const Arguments&, Run&)> action)
      : app(*parent.add_subcommand(name, description)), arguments_(arguments) {
    // A nested command is called first, and wins.
    app.callback([&arguments, action = std::move(action)] {
      if (!arguments.command) arguments.command = action;
    });
  }

  template <class Value>
  CLI::Option* option(const std::string& flags, Value& value, const std::string& valueName,
                      const std::string& description) {
    CLI::Option* added = app.add_option(flags, value, description)->option_text(valueName);
    return std::is_same_v<Value, std::vector<std::string>> || added->get_positional() ? added
                                                                                      : added->take_last();
  }
  void number(const std::string& flags, int& value, int most, const std::string& description) {
    option(flags, value, "N", description)->check(CLI::Range(1, most));
  }
  void flag(const std::string& flags, bool& value, const std::string& description) {
    app.add_flag(flags, value, description);
  }

  Command& doing(std::string text) {
    app.preparse_callback(
        [&arguments = arguments_, text = std::move(text)](size_t /*words*/) { arguments.doing = text; });
    return *this;
  }
  Command& scene() {
    option("scene", arguments_.scene, "SCENE",
           "A YAML scene, a video or image that tetrazoom made, another program's location, or - for "
           "standard input")
        ->required();
    return overrides();
  }
  Command& raw(const std::string& valueName) {
    option("--raw", arguments_.raw, valueName,
           "Each pixel's channels, as floats; without -o, in place of the picture, and with the same name, "
           "in one file with it");
    std::vector<std::string> names;
    for (const RawChannel& channel : rawChannelTable()) names.emplace_back(channel.name);
    option("--channels", arguments_.channels, "A,B",
           "For --raw: all, or any of " + joined(names, ", ") + "; by default the first four");
    return *this;
  }
  Command& overrides() {
    option("--set", arguments_.settings, "KEY=VALUE",
           "Override a scene key, such as video.crf=20; repeatable")
        ->allow_extra_args(false);
    option("--size", arguments_.size, "WxH", "The frame size: 1920x1080, 720p, 4k");
    option("--fps", arguments_.fps, "N", "Frames a second: 30, 29.97, 30000/1001");
    option("--samples", arguments_.samples, "N", "Orbits a pixel, or auto");
    return quiet();
  }
  Command& quiet() {
    flag("-q,--quiet", arguments_.quiet, "Print no progress or notes");
    return *this;
  }
  Command& work() {
    number("--threads", arguments_.threads, 1024, "Threads to use; by default every core");
    option("--stats", arguments_.stats, "FILE.json", "Write counts, and the time in each stage");
    return *this;
  }
  Command& rendering() {
    flag("--draft", arguments_.draft, "A quick, small preview");
    flag("--direct", arguments_.direct, "Compute each frame afresh");
    option("--memory", arguments_.memory, "SIZE",
           "A memory budget, such as 600M or 2G; less is slower, with the same pixels");
    return work();
  }
  void segments(const std::string& description) {
    option("--segment-frames", arguments_.segmentFrames, "N", description)->check(CLI::Range(1, 10'000'000));
  }

  CLI::App& app;

 private:
  Arguments& arguments_;
};

void addRendering(CLI::App& app, Arguments& a) {
  Command render(app, a, "render", "Render a scene's video", renderCommand);
  render.option("-o,--output", a.output, "OUT",
                ".mp4, .mov, .mkv, .webm, .gif, .y4m, frames as dir/%05d.png, or - for YUV4MPEG on standard "
                "output; by default NAME.mp4");
  render.option("--frames", a.frames, "A:B", "Only frames A up to, but not including, B");
  render
      .option("--from", a.from, "T", "Start at this moment, such as 1:30 or \"bar 9\", and fade the sound in")
      ->excludes("--frames");
  render.option("--to", a.to, "T", "End at this moment, and fade the sound out")->excludes("--frames");
  render.raw("DIR/%05d.exr")
      .scene()
      .rendering()
      .segments("Save progress every N frames; videos of over 1200 do so anyway");

  Command still(app, a, "still", "Render one frame as an image, as raw data, or both", stillCommand);
  still.option("-o,--output", a.output, "IMG", ".png, .jpg, .tif, .exr and others; by default NAME.png");
  still.option("--time", a.time, "T", "The moment: 12.5, 90s or 1:30");
  still.raw("FILE.exr").scene().rendering();

  Command sheet(app, a, "sheet", "Draw a contact sheet with time stamps", sheetCommand);
  sheet.option("-o,--output", a.output, "IMG", "By default NAME-sheet.png");
  sheet.number("--count", a.count, 400, "How many frames; by default 12");
  sheet.flag("--variations", a.variations, "One frame of each of the scene's variations");
  sheet.option("--time", a.time, "T", "With --variations: the moment; by default the middle");
  sheet.scene().rendering();
}

void addInspecting(CLI::App& app, Arguments& a) {
  Command check(app, a, "check", "Validate scenes, and print their frames, duration, size and depth",
                checkCommand);
  check.option("scenes", a.scenes, "SCENE...", "Scene files")->required();
  check.option("-o,--output", a.output, "OUT",
               "Also check that this kind of file can hold it; nothing is written");
  check.flag("--estimate", a.estimate,
             "Sample some frames, and add the time, memory and file size to expect");
  check.overrides().work().doing("checking");

  Command path(app, a, "path", "Print the camera's path as CSV, a row a frame", pathCommand);
  path.flag("--all", a.all, "Add a column for each other value that keyframes can move");
  path.scene();

  Command probe(app, a, "probe", "Print one point's orbit as JSON", probeCommand);
  probe.option("--at", a.point, "Z", "The point, such as 2.5+4i")->required();
  probe.option("--iterate", a.iterate, "T", "Add the continuous iterate number T, such as 0.5");
  probe.option("--time", a.time, "T", "The moment whose c, bailout and iterations apply");
  probe.scene();

  Command listen(app, a, "listen", "Print a sound's tempo, beats, bars and sections as JSON", listenCommand);
  listen.option("file", a.audio, "FILE", "Any sound or video that FFmpeg decodes")->required();
  listen.quiet().doing("listening");

  Command look(app, a, "look", "List the looks, or draw a scene in each", lookCommand);
  look.option("scene", a.scene, "SCENE",
              "Its own palettes, materials and background give way to each look's");
  look.option("-o,--output", a.output, "IMG", "By default NAME-looks.png");
  look.option("--time", a.time, "T", "The moment; by default the last frame");
  look.overrides().work();

  Command palette(app, a, "palette", "List the palettes, print one's colours, or draw its strip",
                  paletteCommand);
  palette.option("name", a.name, "NAME_OR_FILE",
                 "A built-in name; a .map, .gpl, .ggr, .ugr, .cpt or .kfp file; or an image");
  palette.number("--count", a.count, 65536, "How many colours, evenly from first to last; by default 16");
  palette.option("--gradient", a.gradient, "NAME", "Which gradient of a .ugr file");
  palette.option("-o,--output", a.output, "IMG", "Draw the strip");
  palette.option("--size", a.size, "WxH", "The strip's size; by default 1024x64");
  palette.quiet();
}

void addAuthoring(CLI::App& app, Arguments& a) {
  Command init(app, a, "init", "Write a commented starter scene", initCommand);
  init.option("scene,-o,--output", a.output, "SCENE", "By default scene.yaml");
  init.flag("--force", a.force, "Replace an existing file, and keep a backup of it");
  init.quiet();

  const auto addPlane = [&](Command& command) {
    command.option("--type", a.type, "TYPE",
                   "By default tetration; one of " + joined(formulaNames(&Formula::dynamics), ", ") +
                       ", mandelbrot, julia");
    command.option("--formula", a.formula, "TEXT", "In place of --type, such as \"c*sin(z)\"");
    command.option("--c", a.c, "C", "Search the dynamic plane of this c");
  };
  Command tour(app, a, "tour", "Plan a film through a chain of places, and write its scene", tourCommand);
  tour.option("--near", a.point, "Z", "Where the first place should be");
  tour.option("--length", a.length, "T", "Such as 90s or 2:30; by default that of --audio, or a minute");
  tour.option("--seed", a.seed, "N", "Each number gives another film; by default 1");
  addPlane(tour);
  tour.option("--look", a.name, "NAME", "One look for the whole film; by default it changes with the music");
  tour.option("--audio", a.audio, "FILE", "The music, which the film follows");
  tour.option("-o,--output", a.output, "SCENE", "By default standard output");
  tour.quiet().work().doing("looking for places");

  Command imported(app, a, "import", "Write a scene that dives to another program's location", importCommand);
  imported
      .option("file", a.scene, "FILE", "A .kfr, .toml, .ini, .xpf, .par or .frm; FILE#name picks one entry")
      ->required();
  imported.option("-o,--output", a.output, "SCENE", "By default standard output");
  imported.quiet();

  Command find(app, a, "find", "Write a scene that dives to a detailed place near a point", findCommand);
  find.option("--near", a.point, "Z", "A rough point; more digits keep the search nearer")->required();
  find.option("--depth", a.depth, "R", "The last radius, such as 1e-100; with --loop, the first");
  find.option("--style", a.style, "KIND", "The kind of place: spiral, garland or star");
  addPlane(find);
  find.flag("--straight", a.straight, "Dive into one place all the way, as with --style");
  find.flag("--loop", a.loop, "A short zoom whose end flows into its start");
  find.option("-o,--output", a.output, "SCENE", "By default standard output");
  find.quiet().work().doing("looking for a place");

  Command studio(app, a, "studio", "Edit a scene in a browser", studioCommand);
  studio.option("scene", a.scene, "SCENE", "By default scene.yaml; a new file starts from the starter scene");
  studio.option("--port", a.port, "N", "By default 8417; a free port is taken if that is in use, and for 0")
      ->check(CLI::Range(0, 65535))
      ->default_val(8417);
  studio.quiet().work().doing("");
}

void addBatch(CLI::App& app, Arguments& a) {
  Command batch(app, a, "batch", "Render many scenes; run it again to do only what is missing or changed",
                batchCommand);
  batch.option("scenes", a.scenes, "SCENE_OR_DIR...", "Scene files, and folders of them");
  batch.option("-o,--output", a.output, "DIR", "The folder for the videos");
  batch.option("--backend", a.backend, "NAME", "local (the default) or slurm")
      ->check(CLI::IsMember({"local", "slurm"}));
  batch.flag("--stills", a.stills, "Write a PNG image in place of each video");
  batch.option("--still-time", a.time, "T", "With --stills: the moment; by default the start")
      ->needs("--stills");
  batch.flag("--detach", a.detach, "Return at once, and leave the work running");
  batch.flag("--dry-run", a.dryRun, "Print the plan and any job scripts, and change nothing");
  batch.flag("--discard-segments", a.discardSegments, "Free a video's segments once it is joined");
  batch.doing("").overrides().rendering().segments("Frames in a segment; by default 600");
  batch.option("--partition", a.partition, "NAME", "Slurm: the partition");
  batch.option("--account", a.account, "NAME", "Slurm: the account");
  batch.option("--time", a.timeLimit, "LIMIT", "Slurm: each task's time limit, such as 30:00");
  batch.number("--cpus,--cpus-per-task", a.cpus, 1024, "Slurm: CPUs for each task");
  batch.option("--mem", a.taskMemory, "SIZE", "Slurm: memory for each task, such as 4G");
  batch
      .option("--sbatch", a.sbatchOptions, "OPTION",
              "Slurm: any other option, as --sbatch=--qos=low; repeatable")
      ->allow_extra_args(false);
  batch.option("--retries", a.retries, "N", "Slurm: further rounds for failed tasks; by default 2")
      ->check(CLI::Range(0, 100));

  const auto onFolder = [&](const char* name, const char* description,
                            int (*action)(const Arguments&, Run&)) {
    Command command(batch.app, a, name, description, action);
    command.option("folder", a.output, "DIR", "The batch's folder")->required();
    return command.doing("looking at the batch");
  };
  onFolder("status", "Show how far a batch is", batchStatusCommand).flag("--json", a.json, "As JSON");
  onFolder("cancel", "Stop a batch; its finished segments stay", batchCancelCommand).quiet();
  // What Slurm's jobs run. An empty group hides them.
  for (Command job : {onFolder("task", "", batchTaskCommand), onFolder("join", "", batchJoinCommand)}) {
    job.option("round", a.round, "N", "")->required();
    job.option("index", a.task, "N", "");
    job.quiet().doing("").app.group("");
  }
}

void collectHelp(const CLI::App& app, const std::string& prefix, std::vector<CommandHelp>& all) {
  for (const CLI::App* command :
       app.get_subcommands([](const CLI::App* one) { return !one->get_group().empty(); })) {
    CommandHelp help{prefix + command->get_name(), command->get_description()};
    for (const CLI::Option* option :
         command->get_options([&](const CLI::Option* one) { return one != command->get_help_ptr(); })) {
      OptionHelp& entry =
          help.options.emplace_back(OptionHelp{{}, option->get_option_text(), option->get_description()});
      for (const std::string& name : option->get_snames()) entry.flags.push_back("-" + name);
      for (const std::string& name : option->get_lnames()) entry.flags.push_back("--" + name);
    }
    all.push_back(help);
    collectHelp(*command, help.name + " ", all);
  }
}

}  // namespace

LoadOptions Arguments::loading(Purpose purpose) const {
  LoadOptions options{.settings = settings, .purpose = purpose, .draft = draft};
  if (!size.empty()) options.settings.push_back("video.size=" + size);
  if (!fps.empty()) options.settings.push_back("video.fps=" + fps);
  if (!samples.empty()) options.settings.push_back("video.samples=" + samples);
  return options;
}

std::optional<int> parseArguments(int count, const char* const* words, Arguments& arguments) {
  CLI::App app("Fractal videos from short YAML scenes.", "tetrazoom");
  arguments.firstWord = words[0];
  app.set_version_flag("--version", "tetrazoom " TETRAZOOM_VERSION);
  app.footer(
      "New here? `tetrazoom tour -o film.yaml` plans a film, and `tetrazoom studio` opens the editor.");
  app.require_subcommand(0, 1);
  addRendering(app, arguments);
  addInspecting(app, arguments);
  addAuthoring(app, arguments);
  addBatch(app, arguments);

  std::vector<CommandHelp> help;
  const auto printing = [](std::function<std::string()> make) {
    return [make = std::move(make)](const Arguments& /*arguments*/, Run& /*run*/) {
      return std::cout << make(), 0;
    };
  };
  Command(app, arguments, "schema", "Print the JSON Schema of a scene, for editors",
          printing([&arguments] { return arguments.markdown ? keyReference() : sceneSchema(); }))
      .quiet()
      .flag("--markdown", arguments.markdown, "Print the tables of every key instead");
  Command(app, arguments, "manual", "Print the man page", {}).quiet();
  Command(app, arguments, "completion", "Print a completion script", {})
      .option("shell", arguments.name, "SHELL", "bash, zsh or fish")
      ->required()
      ->check(CLI::IsMember({"bash", "zsh", "fish"}));
  collectHelp(app, "", help);
  try {
    std::vector<std::string> names;
    names.reserve(help.size());
    for (const CommandHelp& command : help) names.push_back(command.name);
    if (count > 1 && words[1][0] != '-' && std::find(names.begin(), names.end(), words[1]) == names.end()) {
      throw UsageError("unknown command " + inQuotes(words[1]) + suggestion(words[1], names));
    }
    app.parse(count, words);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kBadInput;
  }
  if (app.got_subcommand("manual")) arguments.command = printing([help] { return manPage(help); });
  if (app.got_subcommand("completion"))
    arguments.command = printing([help, shell = arguments.name] { return completionScript(shell, help); });
  if (arguments.output == "-" && app.got_subcommand("render")) arguments.output = kStandardOutput;
  for (const char* printer : {"tour", "find", "import"}) {
    if (arguments.output == "-" && app.got_subcommand(printer)) arguments.output.clear();
  }
  if (arguments.command) return std::nullopt;
  std::cerr << app.help();
  return kBadInput;
}

}  // namespace tetrazoom
