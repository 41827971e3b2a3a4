//! The program for the emulated board.

use core::hint::black_box;

use cortex_m_semihosting::{debug, hprintln};
use firmware::floats::{self, Check};
use firmware::{check, engines, noisy_line};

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

/// Runs `job`, and returns its result and the most stack that it used.
fn with_peak_stack(job: fn() -> bool) -> (bool, usize) {
    let top = cortex_m::register::msp::read() as usize;
    let free = (cortex_m_rt::heap_start().addr()..top - 64).step_by(4);
    let word = |address| cortex_m_rt::heap_start().with_addr(address);
    for address in free.clone() {
        // SAFETY: nothing lives between the statics and the stack pointer, and no interrupt is on.
        unsafe { word(address).write_volatile(PAINT) };
    }
    let result = black_box(job)();
    // SAFETY: as above.
    let lowest =
        free.into_iter().find(|&address| unsafe { word(address).read_volatile() } != PAINT);
    (result, lowest.map_or(0, |lowest| top - lowest))
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let drivers: &[Check] = &[
        ("modem", || [1, 7, 200].into_iter().all(|chunk| noisy_line::events(black_box(chunk)))),
        ("commands", noisy_line::commands),
        ("NMEA", || [1, 7, 64].into_iter().all(|chunk| check::sentences(black_box(chunk)))),
    ];
    let others: [&[Check]; 2] = [&[("engines", engines::all_right)], &floats::CHECKS];
    let mut all_right = true;
    for &(name, check) in
        if cfg!(feature = "engines") { others } else { [drivers, &[]] }.into_iter().flatten()
    {
        let (is_right, stack) = with_peak_stack(check);
        hprintln!(
            "{}: {}, in {} bytes of stack",
            name,
            if is_right { "right" } else { "WRONG" },
            stack
        );
        all_right &= is_right;
    }
    let data = address!(__edata) - address!(__sdata);
    hprintln!(
        "flash: {} bytes, with start-up code, the checks and their printing",
        address!(__sidata) + data
    );
    hprintln!("RAM: {} bytes of .data and .bss", data + address!(__ebss) - address!(__sbss));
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
