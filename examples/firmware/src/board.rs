//! The program for the emulated board.

use core::hint::black_box;

use cortex_m_semihosting::{debug, hprintln};
use firmware::{check, engines};

const PAINT: u32 = 0xCAFE_F00D;

/// Symbols of the linker script. Only their addresses mean anything.
macro_rules! address {
    ($symbol:ident) => {{
        unsafe extern "C" {
            safe static $symbol: u32;
        }
        (&raw const $symbol).addr()
    }};
}

/// Runs `job`, and returns its result and the most stack that was in use.
fn with_peak_stack(job: fn() -> bool) -> (bool, usize) {
    let free = (cortex_m_rt::heap_start().addr()..cortex_m::register::msp::read() as usize - 64)
        .step_by(4);
    let word = |address| cortex_m_rt::heap_start().with_addr(address);
    for address in free.clone() {
        // SAFETY: nothing lives between the statics and the stack pointer, and no interrupt is on.
        unsafe { word(address).write_volatile(PAINT) };
    }
    let result = black_box(job)();
    // SAFETY: as above.
    let lowest =
        free.into_iter().find(|&address| unsafe { word(address).read_volatile() } != PAINT);
    (result, lowest.map_or(0, |lowest| address!(_stack_start) - lowest))
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let sentences = || [1, 7, 64].into_iter().all(|chunk| check::sentences(black_box(chunk)));
    let (all_right, stack) =
        with_peak_stack(if cfg!(feature = "engines") { engines::all_right } else { sentences });
    let data = address!(__edata) - address!(__sdata);
    hprintln!(
        "{}: {}",
        if cfg!(feature = "engines") { "engines" } else { "NMEA" },
        if all_right { "all values are right" } else { "WRONG" }
    );
    hprintln!(
        "  flash: {} bytes, with start-up code, the check and its printing",
        address!(__sidata) + data
    );
    hprintln!("  RAM: {} bytes of .data and .bss", data + address!(__ebss) - address!(__sbss));
    hprintln!("  peak stack: {} bytes", stack);
    exit(all_right)
}

fn exit(success: bool) -> ! {
    loop {
        debug::exit(if success { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    exit(false)
}
