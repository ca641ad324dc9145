#pragma once

#include <ostream>

#include "rgbound/decompose/decompose.h"
#include "rgbound/solve/eliminate.h"
#include "rgbound/solve/routes.h"

// Answers with a proof that rgbound-verify checks; docs/certificates.md gives the format.
//
// The proof is streamed as it is found, and is whole only if the function returns. Finding it has a budget
// of its own, equal to the context's, so a route's answer and statistics are those of a run without a certificate. If
// the answer cannot be proved, ContractViolation is thrown; with contracts off it is left to the checker to say so.
namespace rgbound {

/// By the direct route.
Decomposition decompose_with_certificate(const System& system, const DecomposeOptions& options, Context& context,
                                         std::ostream& certificate);
/// What decompose_by_route returns, but the automatic route is the one with the cheaper proof. That proof is held in
/// memory until it is whole. That the components of Form::prime are prime is not proved.
RoutedDecomposition decompose_with_certificate(const System& system, const DecomposeOptions& options,
                                               const RouteOptions& route, Context& context, std::ostream& certificate);

/// What `convert` returns. The proof is about the components with their initials and separants as inequations.
Decomposition convert_with_certificate(const std::vector<Component>& components, const Ring& from, const Ring& to,
                                       bool prime, Context& context, std::ostream& certificate);

struct CertifiedElimination : EliminationByWay {
    /// If not, the certificate proves that the relations hold, but not that they imply all others.
    bool proves_all = true;
};

/// What eliminate_by_way returns. The relations of a model are proved by substitution. For any other system, and under
/// the ways `conversion` and `decomposition`, the proof needs whole characteristic sets, which can cost far more than
/// the relations. Throws PreconditionError if nothing at all is kept.
CertifiedElimination eliminate_with_certificate(const System& system, const std::vector<std::string>& keep,
                                                const EliminateOptions& options, Context& context,
                                                std::ostream& certificate);

/// Whether p vanishes on every solution. The form in the options is not used.
bool is_member_with_certificate(const Polynomial& p, const System& system, const DecomposeOptions& options,
                                Context& context, std::ostream& certificate);

}  // namespace rgbound
