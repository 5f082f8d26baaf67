//! PDFium, loaded on first use, for what takes a whole PDF engine: drawing a page for OCR, and
//! writing out a repaired or decrypted copy of a file.

use std::ffi::{CString, c_char, c_int, c_ulong, c_void};
use std::ptr;
use std::sync::Mutex;

use libloading::{Library, library_filename};
use nif_support::{Code, Error, Result, lock};

use crate::failure::{corrupt, unsupported};

use crate::request::Request;

type Handle = *mut c_void;

const OCR_DPI: f32 = 300.0;
/// A poster is drawn at a lower resolution, to stay within this.
const MAX_PIXELS: f32 = 40e6;
const ERROR_PASSWORD: c_ulong = 4;
const ERROR_SECURITY: c_ulong = 5;
const SAVE_WITHOUT_SECURITY: c_ulong = 3;
const BITMAP_GRAY: c_int = 1;
const RENDER_ANNOTATIONS: c_int = 1;

macro_rules! api {
    ($($field:ident = $symbol:literal: fn($($argument:ty),*) $(-> $output:ty)?;)*) => {
        struct Api {
            $($field: unsafe extern "C" fn($($argument),*) $(-> $output)?,)*
        }

        impl Api {
            fn load(request: &Request) -> std::result::Result<Self, libloading::Error> {
                let path = request.native_directory.join(library_filename("pdfium"));
                // SAFETY: this is the pinned PDFium build that the package ships, the signatures
                // are those of its public headers, and it is never unloaded.
                unsafe {
                    let library = Box::leak(Box::new(Library::new(&path)?));
                    let api = Self { $($field: *library.get($symbol)?,)* };
                    (api.init)();
                    Ok(api)
                }
            }
        }
    };
}

api! {
    init = "FPDF_InitLibrary": fn();
    last_error = "FPDF_GetLastError": fn() -> c_ulong;
    open = "FPDF_LoadMemDocument64": fn(*const u8, usize, *const c_char) -> Handle;
    close = "FPDF_CloseDocument": fn(Handle);
    save = "FPDF_SaveAsCopy": fn(Handle, *mut Sink, c_ulong) -> c_int;
    open_page = "FPDF_LoadPage": fn(Handle, c_int) -> Handle;
    close_page = "FPDF_ClosePage": fn(Handle);
    width = "FPDF_GetPageWidthF": fn(Handle) -> f32;
    height = "FPDF_GetPageHeightF": fn(Handle) -> f32;
    open_bitmap = "FPDFBitmap_CreateEx": fn(c_int, c_int, c_int, *mut u8, c_int) -> Handle;
    close_bitmap = "FPDFBitmap_Destroy": fn(Handle);
    render = "FPDF_RenderPageBitmap": fn(Handle, Handle, c_int, c_int, c_int, c_int, c_int, c_int);
}

/// PDFium is not thread-safe, so every call is made under this lock.
static API: Mutex<Option<Api>> = Mutex::new(None);

pub fn password_error(request: &Request) -> Error {
    match request.password {
        None => Error::new(
            Code::PasswordRequired,
            "the PDF is encrypted; give its password",
        ),
        Some(_) => Error::new(Code::WrongPassword, "the password does not open this PDF"),
    }
}

fn with_document<T>(
    bytes: &[u8],
    request: &Request,
    work: impl FnOnce(&Api, Handle) -> Result<T>,
) -> Result<T> {
    let mut loaded = lock(&API);
    let api = match &mut *loaded {
        Some(api) => api,
        None => loaded.insert(Api::load(request).map_err(|cause| {
            let message = "PDFium could not be loaded; deploy the package's whole native folder";
            Error::new(Code::LoadError, message).caused_by(cause)
        })?),
    };
    let password = request
        .password
        .as_deref()
        .and_then(|password| CString::new(password).ok());
    // SAFETY: the lock is held, and `bytes` outlives the document, which is closed here.
    unsafe {
        let open = |password| (api.open)(bytes.as_ptr(), bytes.len(), password);
        let mut document = open(ptr::null());
        if let (true, Some(password)) = (document.is_null(), &password) {
            document = open(password.as_ptr());
        }
        if document.is_null() {
            return Err(match (api.last_error)() {
                ERROR_PASSWORD => password_error(request),
                ERROR_SECURITY => {
                    unsupported("the PDF is protected by a certificate or DRM, not a password")
                }
                _ => corrupt("the PDF's structure is broken or cut short"),
            });
        }
        let result = work(api, document);
        (api.close)(document);
        result
    }
}

/// `FPDF_FILEWRITE`, followed by where the bytes go.
#[repr(C)]
struct Sink {
    version: c_int,
    write: unsafe extern "C" fn(*mut Sink, *const u8, c_ulong) -> c_int,
    bytes: *mut c_void,
}

unsafe extern "C" fn write_block(sink: *mut Sink, data: *const u8, size: c_ulong) -> c_int {
    if size > 0 {
        // SAFETY: PDFium passes back the sink that `rewrite` made, and `size` bytes at `data`.
        unsafe {
            (*(*sink).bytes.cast::<Vec<u8>>())
                .extend_from_slice(std::slice::from_raw_parts(data, size as usize))
        };
    }
    1
}

/// The same document with a sound structure and no encryption.
pub fn rewrite(bytes: &[u8], request: &Request) -> Result<Vec<u8>> {
    with_document(bytes, request, |api, document| {
        let mut copy = Vec::<u8>::new();
        let mut sink = Sink {
            version: 1,
            write: write_block,
            bytes: (&raw mut copy).cast(),
        };
        // SAFETY: the document is open, and the sink and its bytes outlive the call.
        let saved = unsafe { (api.save)(document, &raw mut sink, SAVE_WITHOUT_SECURITY) };
        if saved == 0 {
            Err(corrupt("the PDF could not be repaired"))
        } else {
            Ok(copy)
        }
    })
}

pub struct Image {
    /// A greyscale picture in the PGM format.
    pub pgm: Vec<u8>,
    pub dpi: u32,
}

pub fn render(bytes: &[u8], index: usize, request: &Request) -> Result<Image> {
    // SAFETY: the document is open; the page and the bitmap are closed here; and the bitmap's
    // pixels are the last `width * height` bytes of `pgm`, which does not move meanwhile.
    with_document(bytes, request, |api, document| unsafe {
        let page = (api.open_page)(document, index as c_int);
        if page.is_null() {
            return Err(corrupt(format!("page {} cannot be drawn", index + 1)));
        }
        let size = [(api.width)(page), (api.height)(page)];
        let scale = (OCR_DPI / 72.0).min((MAX_PIXELS / (size[0] * size[1])).sqrt());
        let [width, height] = size.map(|points| ((points * scale) as c_int).clamp(1, 30_000));
        let mut pgm = format!("P5\n{width} {height}\n255\n").into_bytes();
        let start = pgm.len();
        pgm.resize(start + (width * height) as usize, u8::MAX);
        let bitmap = (api.open_bitmap)(
            width,
            height,
            BITMAP_GRAY,
            pgm.as_mut_ptr().add(start),
            width,
        );
        (api.render)(bitmap, page, 0, 0, width, height, 0, RENDER_ANNOTATIONS);
        (api.close_bitmap)(bitmap);
        (api.close_page)(page);
        Ok(Image {
            pgm,
            dpi: (scale * 72.0) as u32,
        })
    })
}
