#include "cli/inputs.h"

#include <algorithm>

#include "rgbound/algebra/sets.h"
#include "rgbound/read/limits.h"
#include "rgbound/text/detail/join.h"
#include "rgbound/text/detail/unicode.h"
#include "rgbound/text/detail/words.h"
#include "rgbound/write/detail/uncancelled.h"

namespace rgbound::cli {
namespace {

void add_orders(const std::string& text, NamedOrders& orders) {
    std::istringstream items(io::normalize(text));
    for (std::string item; std::getline(items, item, ',');) {
        const std::size_t sign = item.find('=');
        const std::string name(io::without_margins(item.substr(0, sign)));
        if (sign == std::string::npos || name.empty())
            throw UsageError(io::in_quotes(item) + " is not of the form y=2");
        const std::size_t order = parse_number(std::string(io::without_margins(item.substr(sign + 1))));
        if (order > limits::order) throw UsageError(io::above_limit("the order", limits::order));
        if (std::any_of(orders.begin(), orders.end(), [&](const auto& known) { return known.first == name; })) {
            throw UsageError(io::in_quotes(name) + " is given twice");
        }
        orders.emplace_back(name, order);
    }
}

void add_names(const std::string& list, std::vector<std::string>& known) {
    std::string spaced = io::normalize(list);
    std::replace(spaced.begin(), spaced.end(), ',', ' ');
    std::istringstream names(spaced);
    for (std::string name; names >> name;) {
        if (std::ranges::count(known, name) == 0) known.push_back(name);
    }
}

void offer_destination(Options& options, std::string name, std::optional<questions::Destination>& target,
                       std::string help, Session& session) {
    options.add({std::move(name), "OUT", std::move(help), [&target, &session](const std::string& path) {
                     target = {.open = [&session, path]() -> std::ostream& { return session.output_file(path); },
                               .expect_writable = [path] { const OutputFile never_committed(path); },
                               .name = path};
                 }});
}

}  // namespace

questions::Problem problem_in(const Document& document, const std::string& path) {
    questions::Problem problem = questions::problem_of(document);
    if (path != "-") problem.source = path;
    return problem;
}

std::string own_expression(const Document& document, const std::string& name) {
    const std::optional<WrittenFraction> written = document.task.value_or(TaskLines()).expression;
    if (!written) throw UsageError(name + " is missing, and the file has no line `expression:`");
    const auto [top, bottom] = io::uncancelled(*written);
    return "(" + to_text(top, document.system.ring) + ")/(" + to_text(bottom, document.system.ring) + ")";
}

Document read_input(const std::string& path, Session& session) {
    return questions::read(file_contents(path), source_name(path), session.read_options(), session.caller());
}

questions::Problem read_problem(const std::string& path, Session& session) {
    return problem_in(read_input(path, session), path);
}

Document read_input_model(const std::string& path, Session& session) {
    Document document = read_input(path, session);
    expect_system(problem_in(document, path));
    return document;
}

System read_input_system(const std::string& path, Session& session) { return read_input_model(path, session).system; }

void offer_names(Options& options, std::string name, std::optional<std::vector<std::string>>& target,
                 std::string help) {
    const auto take = [&target](const std::string& list) { add_names(list, target ? *target : target.emplace()); };
    options.add({std::move(name), "NAMES", std::move(help), take}).repeats = true;
}

void offer_certificate(Options& options, std::optional<questions::Destination>& target, Session& session,
                       const std::string& help) {
    offer_destination(options, "--certificate", target, help + ", for rgbound verify", session);
}

void offer_coq(Options& options, std::optional<questions::Destination>& target, Session& session,
               const std::string& of_what) {
    offer_destination(options, "--coq", target, "Write a theorem for Coq, " + of_what, session);
}

void offer_proof(Options& options, questions::ProofRequest& target, Session& session) {
    offer_certificate(options, target.certificate, session);
    offer_coq(options, target.coq, session, "of the regular form or of the answer yes");
}

void offer_reduction(Options& options, questions::ReductionRequest& target, const std::string& help) {
    using Kind = questions::ReductionRequest::Kind;
    options.choice("--reduction", target.kind,
                   {{"highest", Kind::highest}, {"lowest", Kind::lowest}, {"random", Kind::random}}, help);
    options.number("--seed", target.seed, "The seed of --reduction random (default: 0)");
}

WeakDTriangularSet triangular_set(Polynomials equations, const Ring& ring) {
    return {as_set(with_unled_parameters(std::move(equations), ring)), ring};
}

Option& offer_orders(Options& options, NamedOrders& target, std::string help) {
    Option& option = options.add(
        {"--orders", "y=N,...", std::move(help), [&target](const std::string& value) { add_orders(value, target); }});
    option.repeats = true;
    return option;
}

Orders with_named_orders(Orders orders, const NamedOrders& named, const Ring& ring) {
    for (const auto& [name, order] : named) {
        const auto y = ring.find_unknown(name);
        if (!y) throw UsageError("--orders names " + io::in_quotes(name) + ", which is no unknown");
        orders[*y] = order;
    }
    return orders;
}

}  // namespace rgbound::cli
