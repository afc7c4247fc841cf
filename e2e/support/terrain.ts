import { writeGeoTiff } from '../../shared/formats/geotiff/test-support/write-geotiff';

/** A GeoTIFF of ground that rises eastwards under the field example. */
export const slopeUnderField = () =>
  writeGeoTiff({
    width: 40,
    height: 30,
    pixel: (x) => 300 + x,
    origin: [-93.785, 42.05],
    pixelSize: [1e-3, 1e-3],
  });
