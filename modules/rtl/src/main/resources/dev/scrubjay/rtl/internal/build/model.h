// The design as the driver sees it, so that the driver is compiled once for all designs.
#ifndef SCRUBJAY_MODEL_H
#define SCRUBJAY_MODEL_H

#include <cstdint>
#include <memory>

class VerilatedContext;
class VerilatedVcdC;

namespace scrubjay {

// One instance of the generated top module, whose pins are a clock and two vectors of 32-bit limbs.
class Model {
public:
    Model() = default;
    Model(const Model&) = delete;
    Model& operator=(const Model&) = delete;
    virtual ~Model() = default;

    virtual std::uint32_t* inputs() = 0;
    virtual const std::uint32_t* outputs() = 0;

    // Sets the clock, and lets the logic settle.
    virtual void evaluate(bool clock) = 0;

    virtual void traceTo(VerilatedVcdC& waveform) = 0;
};

std::unique_ptr<Model> newModel(VerilatedContext& context);

}  // namespace scrubjay

#endif
