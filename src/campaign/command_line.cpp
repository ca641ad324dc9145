#include "campaign/command_line.h"

#include <fmt/format.h>

namespace rgbound::campaign {
namespace {

std::string shell_word(const std::string& text) {
    std::string word = "'";
    for (const char c : text) word += c == '\'' ? "'\\''" : std::string(1, c);
    return printable(word + "'");
}

}  // namespace

std::string size_arguments(const SizeOptions& size) {
    std::string text;
    for (const SizeOption& option : size_options) {
        if (size.*option.member == SizeOptions{}.*option.member) continue;
        text += std::string(" ") + option.name + " " + std::to_string(size.*option.member);
    }
    return size.shifts ? text : text + " --no-shifts";
}

std::string task_argument(Task task) { return task == Task::decompose ? "" : " --task " + task_name(task); }

std::string subject_arguments(const Subject& subject) {
    const Context& context = subject.context;
    std::string text;
    if (subject.command) text += " --against " + shell_word(*subject.command);
    if (subject.solver) text += " --against <function>";
    if (subject.keep_alive) text += " --keep-alive";
    if (subject.certifier) text += " --certify";
    if (subject.steps) text += " --steps " + std::to_string(*subject.steps);
    if (!context.checks_ideals()) text += context.checks_structure() ? " --contracts structural" : " --contracts off";
    if (context.arithmetic == Arithmetic::plain) text += " --arithmetic plain";
    return text;
}

std::string command_line(const Campaign& campaign) {
    return fmt::format("rgbound fuzz{} --seed {} --count {} --examples {}{}{}", task_argument(campaign.task),
                       campaign.seed, campaign.count, campaign.examples, size_arguments(campaign.size),
                       subject_arguments(campaign.subject));
}

}  // namespace rgbound::campaign
