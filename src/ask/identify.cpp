#include "rgbound/ask/identify.h"

#include <algorithm>
#include <sstream>

#include "rgbound/prove/identifiability.h"
#include "rgbound/read/arguments.h"
#include "rgbound/read/dae.h"
#include "rgbound/text/detail/join.h"
#include "rgbound/text/detail/pi.h"
#include "rgbound/text/detail/suggestion.h"

namespace rgbound::questions {
namespace {

std::vector<std::string> outputs_and_inputs(const Problem& problem, const IdentifyRequest& request,
                                            const Caller& caller) {
    const Ring& ring = problem.system.ring;
    std::vector<std::string> keep = request.keep.value_or(problem.keep);
    caller.refuse_if(keep.empty(), "name the outputs and inputs with --keep, or in a line `keep:` of the file");
    std::vector<std::string> unknowns;
    for (Unknown y = 0; y < ring.unknown_count(); ++y) unknowns.push_back(ring.name(y));
    for (const std::string& name : keep) {
        const std::optional<Unknown> y = ring.find_unknown(name);
        if (y && !ring.is_parameter(*y)) continue;
        throw Refusal(caller.worded("--keep names ") + io::in_quotes(name) + ", which is no output, input or state" +
                      (ring.find_variable(name) ? "; to say that a constant is known, give it an output of its own"
                                                : io::suggestion(name, unknowns)));
    }
    return keep;
}

Fraction asked_function(const std::string& text, const Document& document, const Caller& caller) {
    const std::string start = caller.worded("--function ") + io::in_quotes(text) + ": ";
    if (text.find('=') != std::string::npos) throw Refusal(start + "an expression is needed, and no equation");
    try {
        return read_fraction(with_defined_names(text, document), document.system.ring).value;
    } catch (const InputError& error) {
        throw Refusal(start + error.cause());
    }
}

Answer<IdentifyReport> identified(Identification found, const Problem& problem, const IdentifyRequest& request,
                                  const Context& context) {
    Commentary said{problem};
    if (!problem.definitions.empty())
        said.notes.push_back(
            {"functions were rewritten, and a verdict is given only where it holds for them as written"});
    for (const std::string& name : problem.system.ring.declarations().constants) {
        if (io::is_name_of_pi(name))
            said.notes.push_back(
                {io::in_quotes(name) + " is taken for the number π; rename it if it is to be identified"});
    }
    if (!request.local && !found.limit &&
        std::ranges::count(found.names, Identifiability::at_least_local, &IdentifiedName::verdict) > 0)
        said.notes.push_back(
            {.text = "`at least local` stays where neither one value nor a second one was proved; " +
                     std::string(problem.definitions.empty() ? "the evidence says why"
                                                             : "with functions, a second one never is"),
             .in_json = false});
    said.notes.push_back({.text = contracts_note(context), .in_json = false});
    return {{std::move(found), request.local, request.explain}, std::move(said)};
}

void prove_verdicts(const System& system, const Identification& found, const Destination& certificate,
                    const Caller& caller) {
    std::stringstream proof;
    proof.exceptions(std::ios::badbit);
    if (const auto cause = write_identifiability_certificate(system, found, proof))
        return caller.note("there is no certificate, since " + *cause);
    certificate.open() << proof.view();
}

}  // namespace

Answer<IdentifyReport> answer(const Problem& problem, const IdentifyRequest& request, Caller& caller) {
    expect_system(problem);
    caller.refuse_if(request.certificate && !request.local,
                     "--certificate needs --local: no other verdicts are certified");
    if (request.certificate) request.certificate->expect_writable();
    const Document document = document_of(problem);
    Context& context = caller.context;
    IdentifyOptions options{.keep = outputs_and_inputs(problem, request, caller), .local = request.local};
    std::string command = "identify --keep " + io::join(options.keep, ",") + (request.local ? " --local" : "");
    for (const std::string& text : request.functions) {
        options.functions.emplace_back(text, asked_function(text, document, caller));
        command += " --function \"" + text + "\"";
    }
    if (request.partial) {
        options.progress = [&](Identification so_far) {
            so_far.limit = "a limit was reached";
            request.partial(identified(std::move(so_far), problem, request, context));
        };
    }
    const auto input = [&] { return command_comment(command, context) + to_text(document); };
    Identification found = reproducibly(input, [&] { return identify(dae_of(document), options, context); });
    if (request.certificate) prove_verdicts(problem.system, found, *request.certificate, caller);
    return identified(std::move(found), problem, request, context);
}

}  // namespace rgbound::questions
