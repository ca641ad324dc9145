#include "rgbound/analyse/identify.h"

#include <algorithm>

#include "analyse/identify/fields.h"
#include "analyse/identify/functions.h"
#include "analyse/identify/global.h"
#include "analyse/identify/local.h"
#include "analyse/identify/proof.h"

namespace rgbound {
namespace identifiability {
namespace {

Identification all_undecided(const std::vector<Quantity>& quantities) {
    Identification result;
    for (const Quantity& quantity : quantities) result.names.push_back({quantity.name});
    return result;
}

/// A model in which functions are free has more solutions. So what it determines is determined, and no more follows.
class ModelWithFunctions {
public:
    ModelWithFunctions(const Recognized& model, Identification& result, const std::function<void()>& publish,
                       Context& context)
        : model_(model), result_(result), publish_(publish), context_(context) {}

    void decide_locally() {
        Identification free = all_undecided(model_.quantities);
        const auto take = [&] {
            result_.evidence = free.evidence;
            for (std::size_t i = 0; i < free.names.size(); ++i) {
                const IdentifiedName& name = free.names[i];
                result_.names[i] = name.verdict == Identifiability::none ? IdentifiedName{name.name} : name;
            }
            publish_();
        };
        carry_over(model_, identifiability::decide_locally(model_.space, model_.quantities, free, take, context_),
                   result_, context_.budget);
        publish_();
    }

    /// A function of what has one value has one value, and so has u = exp(log u). Each such becomes an output, and the
    /// question is asked again.
    void decide_globally() {
        StateSpace space = model_.space;
        std::vector<Quantity> asked = model_.quantities;
        for (const Function& f : model_.functions) {
            const std::string& name = space.model.ring.symbol(f.w);
            asked.push_back({"the argument of " + name, f.argument});
            asked.push_back({"the exponent of " + name, f.exponent});
            asked.push_back({name, {Polynomial::variable(f.w)}});
        }
        while (add_outputs(space, round(space, asked))) {
        }
    }

private:
    bool add_outputs(StateSpace& space, const Identification& free) {
        const auto is_global = [](const IdentifiedName& name) { return name.verdict == Identifiability::global; };
        const std::size_t before = space.outputs.size();
        auto next = free.names.begin() + std::ssize(model_.quantities);
        for (const Function& f : model_.functions) {
            const IdentifiedName& argument = *next++;
            const IdentifiedName& exponent = *next++;
            const IdentifiedName& value = *next++;
            const bool gives_value = is_global(argument) && is_global(exponent) && !is_global(value);
            const bool gives_argument = f.kind == "log" && is_global(value) && !is_global(argument);
            if ((!gives_value && !gives_argument) || space.model.rules.contains(f.output)) continue;
            space.model.rules[space.outputs.emplace_back(f.output)] =
                gives_value ? Fraction{Polynomial::variable(f.w)} : f.argument;
            const IdentifiedName& known = gives_value ? argument : value;
            result_.evidence.push_back((gives_value ? value : argument).name + " is the output " +
                                       space.model.ring.symbol(f.output) + " from here on, since " + known.name +
                                       " is global: " + known.evidence);
        }
        return space.outputs.size() > before;
    }

    Identification round(const StateSpace& space, const std::vector<Quantity>& asked) {
        Identification free = all_undecided(asked);
        const RankBounds bounds = identifiability::decide_locally(
            space, asked, free, [] {}, context_);
        free.evidence.clear();
        const std::vector<std::string> before = result_.evidence;
        const auto take = [&] {
            result_.evidence = before;
            result_.evidence.insert(result_.evidence.end(), free.evidence.begin(), free.evidence.end());
            if (!free.combinations.empty()) result_.combinations = free.combinations;
            for (std::size_t i = 0; i < result_.names.size(); ++i) {
                if (free.names[i].verdict == Identifiability::global &&
                    result_.names[i].verdict != Identifiability::global)
                    result_.names[i] = free.names[i];
            }
            publish_();
        };
        identifiability::decide_globally(space, bounds, asked, free, take, context_);
        take();
        return free;
    }

    const Recognized& model_;
    Identification& result_;
    const std::function<void()>& publish_;
    Context& context_;
};

/// π and log 2 are constants of the model, but there is nothing to identify in them.
void drop_numbers(std::vector<std::string>& combinations, const Recognized& model) {
    const Ring& ring = model.space.model.ring;
    std::set<Variable> numbers;
    if (model.pi != no_variable) numbers.insert(model.pi);
    for (const Function& f : model.functions) {
        if (variables_of(f.argument).empty()) numbers.insert(f.w);
    }
    for (const Variable v : numbers) std::erase(combinations, ring.symbol(v));
}

void decide(Recognized& model, const Ring& system, bool only_locally, Identification& result,
            const std::function<void()>& publish, Context& context) {
    if (model.functions.empty()) {
        const RankBounds bounds = decide_locally(model.space, model.quantities, result, publish, context);
        if (!only_locally) decide_globally(model.space, bounds, model.quantities, result, publish, context);
        if (only_locally && model.pi == no_variable) result.local_proof = local_proof(model, bounds, system);
    } else if (make_functions_independent(model, context)) {
        ModelWithFunctions with_functions(model, result, publish, context);
        with_functions.decide_locally();
        if (!only_locally) with_functions.decide_globally();
    } else {
        for (IdentifiedName& name : result.names)
            name.evidence = "the functions are not shown to be independent, so no verdict carries over to them";
    }
}

}  // namespace
}  // namespace identifiability

Identification identify(const Dae& dae, const IdentifyOptions& options, Context& context) {
    const ArithmeticScope arithmetic(context);
    identifiability::Recognized model = identifiability::recognize(dae, options, context);
    Identification result = identifiability::all_undecided(model.quantities);
    result.outputs = model.output_names;
    result.inputs = model.input_names;
    const std::function<void()> publish = [&] {
        identifiability::drop_numbers(result.combinations, model);
        if (options.progress) options.progress(result);
    };
    publish();
    try {
        identifiability::decide(model, dae.system.ring, options.local, result, publish, context);
    } catch (const LimitReached& limit) {
        result.limit = limit.what();
    }
    return result;
}

void expect_state_space_model(const Dae& dae, const std::vector<std::string>& keep, Context& context) {
    const ArithmeticScope arithmetic(context);
    identifiability::recognize(dae, {.keep = keep}, context);
}

}  // namespace rgbound
