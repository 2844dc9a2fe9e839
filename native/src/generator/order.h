// Puts a listing's operations in an order that the processor runs quickly.
#pragma once

#include "generator/listing.h"

namespace formula77::x86 {

// A formula comes term by term, so each operation tends to wait for the one before it, and the processor
// looks only a little way ahead for other work. This starts long chains early and runs several side by side,
// as far as the registers allow.
void hide_latencies(Listing& listing, Isa isa);

}  // namespace formula77::x86
