#include "rgbound/convert/convert.h"

#include "rgbound/ask/questions.h"
#include "rgbound/prove/certificate.h"

namespace rgbound::questions {

Answer<Decomposition> answer(const Problem& problem, const ConvertRequest& request, Caller& caller) {
    expect(!request.certificate || request.method == ConversionMethod::automatic,
           "a conversion with a certificate chooses its own method");
    const auto& [from, equations, inequations] = problem.system;
    const Ring to = with_ranking(from, read_ranking(request.to));
    const auto components = problem.components.value_or(std::vector<Component>{{equations, inequations}});
    try {
        Decomposition result = request.certificate
                                   ? convert_with_certificate(components, from, to, request.prime, caller.context,
                                                              request.certificate->open())
                                   : convert(components, from, to, request.prime, caller.context, request.method);
        if (request.certificate) note_certified_system(problem, caller);
        Commentary said{problem};
        said.add_closing_notes(result.components.size(), caller.context);
        return {std::move(result), std::move(said)};
    } catch (const PreconditionError& error) {
        throw Refusal(std::string(error.what()) + "\n" +
                      caller.worded(request.prime ? "Leave out --prime if the ideal is not prime. " : "") +
                      "If the input is no characteristic set, decompose it first");
    }
}

}  // namespace rgbound::questions
