// Certificates of conversions, eliminations, routes and forms prove the answer that is given without one, and no
// tampering makes them prove a false statement.
#include "rgbound/algebra/sets.h"
#include "rgbound/convert/convert.h"
#include "rgbound/prove/certificate.h"
#include "tampering.h"

namespace rgbound::props {
namespace {

/// A random question. `answer` is given a place for the certificate, or null.
struct Asked {
    Document input;
    std::function<Decomposition(Context&, std::ostream*)> answer;
    std::string kind;
};

/// A product, whose characteristic set may split under another ranking.
System splitting_system(Random& random) {
    System system{random_ring(random)};
    const Polynomial p = random_polynomial(system.ring, random, {.order = 1});
    const Polynomial low = random_polynomial(system.ring, random, {.order = 0, .degree = 1});
    system.equations = {p * (Polynomial::variable(p.main_variable()) + low)};
    if (random.percent(50)) system.equations.push_back(random_polynomial(system.ring, random, {.order = 1}));
    return system;
}

/// Of a decomposition in any form, or of equations as they are drawn.
Asked conversion_request(Random& random) {
    const System system = random.percent(30) ? splitting_system(random) : generate(random.next()).system;
    const Ring to = random_reranking(system.ring, random);
    if (to == system.ring) return conversion_request(random);
    Document input{system, true};
    std::vector<Component> components{{system.equations, system.inequations}};
    Context context = budgeted();
    try {
        convert(components, system.ring, system.ring, false, context);
    } catch (const PreconditionError&) {
        components = decompose(system, {.form = static_cast<Form>(random.below(4))}, context).components;
        input = {{system.ring}, false, components};
    }
    if (components.empty()) return conversion_request(random);
    const auto answer = [=](Context& run, std::ostream* out) {
        return out == nullptr ? convert(components, system.ring, to, false, run)
                              : convert_with_certificate(components, system.ring, to, false, run, *out);
    };
    return {input, answer, input.has_input ? "equations" : (components.size() > 1 ? "components" : "one component")};
}

/// Of a model, or of any system.
Asked elimination_request(Random& random) {
    const bool is_model = random.percent(50);
    ModelSample sample =
        is_model ? random_model(random, {.unknowns = 3}) : ModelSample{generate(random.next()).system, {}};
    const Ring& ring = sample.system.ring;
    for (Unknown y = ring.unknown_count(); !is_model && y-- > 0;) {
        if (!ring.is_parameter(y) && (sample.keep.empty() || random.percent(30))) sample.keep.push_back(ring.name(y));
    }
    if (sample.keep.empty()) throw Skip{"no unknown"};
    EliminateOptions options{.way = static_cast<EliminationWay>(is_model ? random.below(6) : 0)};
    options.any_ranking = random.percent(25);
    if (!options.any_ranking && random.percent(50))
        options.ranking = random_reranking(ring, random).declarations().ranking;
    for (const auto& names : {ring.declarations().constants, ring.declarations().parameters}) {
        if (!names.empty() && random.percent(30)) options.forget.push_back(names.front());
    }
    const auto answer = [=](Context& run, std::ostream* out) {
        if (out == nullptr) return eliminate_by_way(sample.system, sample.keep, options, run).relations;
        const CertifiedElimination found = eliminate_with_certificate(sample.system, sample.keep, options, run, *out);
        if (!found.proves_all) throw Skip{"the proof is over budget"};
        return found.relations;
    };
    return {{sample.system, true}, answer, !options.forget.empty() ? "forgetting" : (is_model ? "model" : "system")};
}

/// By a route, or in the prime or the disjoint form.
Asked decomposition_request(Random& random) {
    const System system = random.percent(20) ? splitting_system(random) : generate(random.next()).system;
    const Form form = random.pick<Form>({Form::characteristic, Form::prime, Form::disjoint});
    const DecomposeOptions options{static_cast<Algorithm>(random.percent(75) ? 0 : random.below(3)), form};
    // Without a head start, other ways than the direct one win races too.
    const RouteOptions route{form == Form::disjoint ? Route::direct : static_cast<Route>(random.below(3)), 10};
    // Once a certificate has taken the other route, that is the one to compare with.
    const auto answer = [=, taken = route](Context& run, std::ostream* out) mutable {
        if (out == nullptr) return decompose_by_route(system, options, taken, run).decomposition;
        Context fresh = run;
        const auto [found, through] = decompose_with_certificate(system, options, route, run, *out);
        if (through.has_value() != decompose_by_route(system, options, route, fresh).through.has_value())
            taken.route = through ? Route::convert : Route::direct;
        return found;
    };
    return {{system, true}, answer, std::string(form_name(form))};
}

/// The answer has the usual budget, and its proof a hundred times as much.
std::string assert_proved(const Asked& request, Random& random) {
    Context plain = budgeted(random.percent(20) ? Strategy::paper : Strategy::simplify);
    Context context(plain.strategy, plain.level, {.max_steps = 100 * plain.budget.max_steps});
    RC_LOG() << to_text(request.input);
    try {
        request.answer(plain, nullptr);
    } catch (const PreconditionError&) {
        throw Skip{"refused"};
    }
    std::stringstream certificate;
    Context uncertified = context;  // the limits decide which ways stay in a race
    const Decomposition expected = [&] {
        try {
            return request.answer(context, &certificate);
        } catch (const LimitReached&) {
            throw Skip{"the proof is over budget"};
        }
    }();
    RC_LOG() << to_text(expected);
    RC_ASSERT(to_json(request.answer(uncertified, nullptr)) == to_json(expected));
    std::istringstream input(write(request.input, {.format = Format::json}));
    const Report report = rgbound_verify::check_certificate(certificate, &input);
    RC_LOG() << report.line << ": " << report.text;
    RC_ASSERT(report.status == Status::proved);

    const Document statement = read_document(report.text, "statement");
    RC_ASSERT(statement.components.value().size() == expected.components.size());
    for (std::size_t i = 0; i < expected.components.size(); ++i) {
        const auto& [equations, inequations] = statement.components.value()[i];
        RC_ASSERT(transfer(equations, statement.system.ring, expected.ring) == expected.components[i].equations);
        RC_ASSERT(transfer(inequations, statement.system.ring, expected.ring) == expected.components[i].inequations);
    }
    return certificate.str();
}

/// Each of the kinds, and each of the words in a certificate, must be met in one case of fifty.
void require_proofs(int cases, Asked (*draw)(Random&), const std::vector<std::string>& kinds,
                    const std::vector<std::string>& keys) {
    Tally tally = check_property(thinned(cases), 60, [&](Tally& met) {
        Random random(*seeds());
        const Asked request = draw(random);
        const std::string certificate = assert_proved(request, random);
        ++met[request.kind];
        for (const std::string& key : keys) met[key] += certificate.find(key) == std::string::npos ? 0 : 1;
    });
    for (const auto& names : {kinds, keys}) {
        for (const std::string& name : names) EXPECT_GE(50 * tally[name], tally["checked"]) << name;
    }
    EXPECT_LE(50 * tally["skipped: the proof is over budget"], tally["checked"]);
}

TEST(CertifiedAnswers, Conversions) {
    require_proofs(400, conversion_request, {"equations", "one component", "components"}, {"if nonzero", "bezout"});
}

TEST(CertifiedAnswers, Eliminations) {
    require_proofs(400, elimination_request, {"model", "system", "forgetting"}, {"\"forget\"", "if zero", "\"model\""});
}

TEST(CertifiedAnswers, RoutesAndForms) {
    require_proofs(400, decomposition_request, {"characteristic", "prime", "disjoint"}, {"],\"ranking\""});
}

std::vector<System> systems_in(Json declared) {
    const Json parts = declared.value("union", Json::array({declared}));
    declared.erase("union");
    declared["format"] = 1;
    std::vector<System> found;
    for (const Json& part : parts) {
        declared.update(part);
        found.push_back(read_system(declared.dump()));
    }
    return found;
}

/// Whether each prime of one side solves the equations of a component of the other, as it must if the ideals are equal.
bool may_lie_within(const std::vector<Component>& inner, const std::vector<Component>& outer, const Ring& ring,
                    Context& context) {
    const Splitter split = [&](const Polynomial& p, const Chain& T) { return split_by(p, T, ring, context); };
    std::vector<Chain> left(inner.size());
    std::ranges::transform(inner, left.begin(), &Component::equations);
    for (const Component& other : outer) left = not_solving(left, other.equations, {}, split);
    return left.empty();
}

/// Asks the library, which shares no code with the checker, the question of the first line.
void assert_states_truth(const Proof& proof, const std::string& statement) {
    const Document claim = read_document(statement, "statement");
    const std::vector<Component>& claimed = claim.components.value();
    const Ring& ring = claim.system.ring;
    EliminateOptions options;
    for (const Json& line : proof) options.forget = line.value("forget", options.forget);
    // If a constant is kept after all, the relations are said to be those of the second header.
    const bool keeps_constant = std::ranges::find_first_of(options.forget, claim.keep) != options.forget.end();
    if (keeps_constant) options.forget.clear();
    const auto second =
        std::find_if(proof.begin() + 1, proof.end(), [](const Json& line) { return line.contains("certificate"); });
    Context context = budgeted();
    std::vector<Component> truth;
    for (const System& part : systems_in((keeps_constant ? *second : proof.front()).at("system"))) {
        const Decomposition found = claim.keep.empty() ? decompose(part, {}, context)
                                                       : eliminate_by_way(part, claim.keep, options, context).relations;
        for (const Component& C : found.components) {
            const System dense = as_system(C, found.ring);
            const System moved{ring, transfer(dense.equations, found.ring, ring),
                               transfer(dense.inequations, found.ring, ring)};
            std::ranges::copy(decompose(moved, {}, context).components, std::back_inserter(truth));
        }
    }
    const std::vector<Component> theirs = normalize(claimed, ring, context).components;
    RC_ASSERT(may_lie_within(truth, theirs, ring, context) && may_lie_within(theirs, truth, ring, context));
    if (proof.back().at("form") != "disjoint") return;
    for (auto a = claimed.begin(); a != claimed.end(); ++a) {
        for (auto b = claimed.begin(); b != a; ++b) {
            const System shared{ring, concatenated(a->equations, b->equations),
                                concatenated(a->inequations, b->inequations)};
            RC_ASSERT(!is_consistent(shared, context));
        }
    }
}

TEST(CertifiedAnswers, NoTamperingProvesAFalseStatement) {
    std::vector<Tampering> all = tamperings;
    all.insert(all.end(), tamperings_of_version_2.begin(), tamperings_of_version_2.end());
    Tally tally = check_property(thinned(200), 60, [&](Tally& met) {
        Random random(*seeds());
        const Asked request =
            random.pick(std::vector{conversion_request, elimination_request, decomposition_request})(random);
        const std::string certificate = assert_proved(request, random);
        const std::string original = verified(certificate).text;
        const Ring ring = read_document(original, "statement").system.ring;
        const Proof proof = lines_of(certificate);
        for (const Tampering& tampering : all) {
            try {
                const Proof forged = tampered(tampering, proof, ring, random);
                const Report report = verified(text_of(forged));
                RC_LOG() << tampering.name << ": " << report.text << '\n';
                if (report.status != Status::proved) {
                    ++met[tampering.name + ": rejected"];
                    ++met["all: rejected"];
                } else if (report.text == original) {
                    ++met["all: accepted, with the same statement"];
                } else {
                    assert_states_truth(forged, report.text);
                    ++met["all: accepted, and true"];
                }
            } catch (const Skip&) {
                ++met["all: not possible"];
            } catch (const LimitReached&) {
                ++met["all: accepted, and not judged"];
            }
        }
    });
    for (const Tampering& tampering : all) EXPECT_GT(tally[tampering.name + ": rejected"], 3) << tampering.name;
    EXPECT_LE(20 * tally["all: accepted, and not judged"], tally["all: accepted, and true"]);
}

}  // namespace
}  // namespace rgbound::props
