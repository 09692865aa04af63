import { csvFiles } from "./csv.js";
import { esriFiles } from "./esri.js";
import { pngFiles, svgFiles } from "./figures.js";
import type { ExportFile } from "./files.js";
import { geojsonFiles } from "./geojson.js";
import { grdeclFiles } from "./grdecl.js";
import type { Choice } from "./options.js";
import type { Selection } from "./selection.js";
import { vtkFiles } from "./vtk.js";

export interface ExportFormat {
  /** The choices that it honours. Any other is refused, so that none is ignored in silence. */
  readonly takes: readonly Choice[];
  files(selection: Selection): readonly ExportFile[] | Promise<readonly ExportFile[]>;
}

export const formats: Readonly<Record<string, ExportFormat>> = {
  csv: { takes: ["quantity", "statistic", "time", "layer"], files: csvFiles },
  vtk: { takes: ["quantity", "statistic", "time", "layer"], files: vtkFiles },
  grdecl: { takes: ["quantity", "statistic", "time"], files: grdeclFiles },
  esri: { takes: ["quantity", "statistic", "time", "layer", "cellSize"], files: esriFiles },
  geojson: { takes: ["time"], files: geojsonFiles },
  svg: { takes: ["quantity", "statistic", "time", "layer"], files: svgFiles },
  png: { takes: ["quantity", "statistic", "time", "layer"], files: pngFiles },
};
